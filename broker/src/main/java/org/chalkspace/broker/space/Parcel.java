package org.chalkspace.broker.space;

import java.util.function.Consumer;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.protocol.wire.Replies;

/** Replies that are written bit by bit, only as fast as their reader takes them. */
public interface Parcel {
    /** Writes the next reply, and says whether more follow. */
    boolean writeNext(Replies out);

    /** Takes parcels for one client, and delivers them in order. */
    interface Sink {
        /** {@code bytes} is the memory that the parcel keeps while it waits. */
        void send(Parcel parcel, long bytes);

        default void reply(Consumer<Replies> reply) {
            send(
                    out -> {
                        reply.accept(out);
                        return false;
                    },
                    Footprint.OVERHEAD);
        }
    }
}
