package org.chalkspace.broker.mqtt;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.chalkspace.broker.space.Limits;
import org.chalkspace.broker.space.Parcel;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.protocol.wire.ReplyFrame;
import org.chalkspace.protocol.wire.Wire;

/**
 * What waits to be sent to one client. Replies are encoded only as fast as the socket takes them. A reader that falls too
 * far behind is cut off, and our own client then resumes by itself.
 */
final class Outbox implements Parcel.Sink {
    private static final int WINDOW_BYTES = 4 * Wire.FRAME_BYTES;

    /** The client's socket. */
    interface Socket {
        /** Calls back once the message has left, or never can. */
        void publish(String topic, byte[] payload, Runnable sent);

        void cutOff(String reason);
    }

    private record Queued(Parcel parcel, long bytes) {}

    private final Socket socket;
    private final Executor loop;
    private final long maxBacklog;
    private final Queue<Queued> queue = new ArrayDeque<>();
    private String replyTopic = "";
    private long queuedBytes;
    private long unsentBytes;
    private boolean drainDue;
    private boolean closed;

    Outbox(Socket socket, Executor loop, long maxBacklog) {
        this.socket = socket;
        this.loop = loop;
        this.maxBacklog = maxBacklog;
    }

    void replyOn(String topic) {
        replyTopic = topic;
    }

    @Override
    public void send(Parcel parcel, long bytes) {
        // The parcel that is being written does not count, so that one huge change cuts nobody off.
        if (accepts(queue.isEmpty() ? 0 : queuedBytes - queue.element().bytes())) {
            queue.add(new Queued(parcel, bytes));
            queuedBytes += bytes;
            drainSoon();
        }
    }

    /** Sends a message on a plain topic. */
    void publish(String topic, byte[] payload) {
        if (accepts(unsentBytes)) {
            write(topic, payload);
        }
    }

    void close() {
        closed = true;
        queue.clear();
    }

    void cutOff(String reason) {
        if (!closed) {
            close();
            // Later, since the caller may be going through the very subscriptions that this ends.
            loop.execute(() -> socket.cutOff(reason));
        }
    }

    private boolean accepts(long backlog) {
        if (backlog > maxBacklog) {
            cutOff("it reads too slowly, and is over " + Limits.size(maxBacklog) + " behind");
        }
        return !closed;
    }

    /** Waits for the end of the loop's current task, so that all that a batch gives one client shares a frame. */
    private void drainSoon() {
        if (!drainDue && !queue.isEmpty()) {
            drainDue = true;
            loop.execute(this::drain);
        }
    }

    /** Writes one frame, and leaves the loop to others before the next. */
    private void drain() {
        drainDue = false;
        if (queue.isEmpty() || unsentBytes >= WINDOW_BYTES) {
            return;
        }
        var frame = new ReplyFrame();
        while (!queue.isEmpty() && !frame.isFull()) {
            if (!queue.element().parcel().writeNext(frame)) {
                queuedBytes -= queue.remove().bytes();
            }
        }
        write(replyTopic, frame.toBytes());
        drainSoon();
    }

    private void write(String topic, byte[] payload) {
        long bytes = (long) payload.length + Footprint.OVERHEAD;
        unsentBytes += bytes;
        socket.publish(topic, payload, () -> {
            unsentBytes -= bytes;
            drainSoon();
        });
    }
}
