package org.chalkspace.protocol.client;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.protocol.signature.Occasion;
import org.chalkspace.protocol.signature.Signer;
import org.chalkspace.protocol.wire.ReplyFrame;
import org.jspecify.annotations.Nullable;

/** Keeps a session connected to one of a URL's nodes. */
final class Connector {
    private static final long FIRST_PAUSE_MILLIS = 10;
    private static final long LONGEST_PAUSE_MILLIS = 250;

    /** How long a silent node is waited for at first, when there are others to try. */
    private static final int FIRST_TRY_SECONDS = 1;

    private final SpaceUrl url;
    private final Identity identity;
    private final Duration patience;
    private final Session session;
    private final UUID sessionId = UUID.randomUUID();
    private final CountDownLatch closed = new CountDownLatch(1);

    /** Held while listeners run, so that those of an old connection and a new one never overlap. */
    private final Object delivery = new Object();

    private final @Nullable Signer signer;
    /** The URL's nodes, in the order in which they are tried. The last to be used goes to the back. */
    private final List<String> nodes;

    private volatile @Nullable Channel newest;
    private volatile String space = "";

    Connector(SpaceUrl url, Identity identity, Duration patience, Session session) {
        this.url = url;
        this.identity = identity;
        this.patience = patience;
        this.session = session;
        nodes = new ArrayList<>(url.nodes());
        Credentials credentials = identity.credentials();
        signer = credentials == null ? null : new Signer(credentials);
    }

    /** Connects for the first time, without waiting for a node that is down. */
    void start() {
        Channel first = openFirst();
        session.attach(first);
        PahoThreads.daemon(() -> stayConnected(first)).start();
    }

    /** The name and id of the space, as the node last gave it. */
    String space() {
        return space;
    }

    /** The transaction as it is sent. A signature is good for one call of this session. */
    Transaction signed(Transaction transaction, long call) {
        return signer == null ? transaction : signer.sign(transaction, space, new Occasion(sessionId, call));
    }

    boolean isDelivering() {
        return Thread.holdsLock(delivery);
    }

    void close() {
        closed.countDown();
        Channel channel = newest;
        if (channel != null) {
            channel.close("the client is closed");
        }
    }

    private void stayConnected(Channel first) {
        Channel channel = first;
        while (channel != null) {
            String reason = channel.ended().join();
            synchronized (delivery) {
                session.detach();
                session.subscriptions().forEach(each -> each.tell(listener -> listener.disconnected(reason)));
            }
            channel = channel.leader().flatMap(this::openLeader).orElseGet(this::reopen);
            if (channel != null) {
                synchronized (delivery) {
                    session.subscriptions().forEach(each -> each.tell(Subscription.Listener::reconnected));
                    session.attach(channel);
                }
            }
        }
    }

    private Channel openFirst() {
        if (nodes.size() > 1) {
            try {
                return openAny(nodes, FIRST_TRY_SECONDS);
            } catch (UnreachableException e) {
                // It may be this machine that is slow.
                return openAny(nodes, FIRST_TRY_SECONDS * 3);
            }
        }
        return openAny(nodes, Channel.CONNECT_SECONDS);
    }

    /** Calls must not go round for ever between a leader that cannot be reached and nodes that point to it. */
    private Optional<Channel> openLeader(String leader) {
        try {
            return Optional.of(openAny(List.of(leader), FIRST_TRY_SECONDS * 2));
        } catch (UnreachableException | RefusedException e) {
            session.giveUp(patience, "the leader, " + leader + ", is needed: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Tries until it has a channel, or the client is closed. */
    private @Nullable Channel reopen() {
        long lost = System.nanoTime();
        int seconds = nodes.size() > 1 ? FIRST_TRY_SECONDS : Channel.CONNECT_SECONDS;
        for (long pause = FIRST_PAUSE_MILLIS; staysOpenFor(pause); pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
            try {
                return openAny(nodes, seconds);
            } catch (UnreachableException | RefusedException e) {
                seconds = Math.max(seconds, FIRST_TRY_SECONDS * 3);
                if (e.getCause() instanceof Distrust distrust && distrust.ofClient()) {
                    turnAway(String.valueOf(e.getMessage()));
                    return null;
                }
                if (Duration.ofNanos(System.nanoTime() - lost).compareTo(patience) >= 0) {
                    session.giveUp(patience, String.valueOf(e.getMessage()));
                }
            }
        }
        return null;
    }

    private void turnAway(String reason) {
        synchronized (delivery) {
            List<ResumingSubscription> ended = session.subscriptions();
            session.refuse(reason);
            ended.forEach(each -> each.tell(listener -> listener.refused(reason)));
        }
    }

    private boolean staysOpenFor(long millis) {
        try {
            return !closed.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private Channel openAny(List<String> candidates, int seconds) {
        Set<String> reasons = new LinkedHashSet<>();
        List<Distrust> distrust = new ArrayList<>();
        for (String node : List.copyOf(candidates)) {
            var channel = new Channel(url, identity);
            newest = channel;
            try {
                if (closed.getCount() == 0) {
                    throw new IOException("the client is closed");
                }
                greet(channel, node, seconds);
                Collections.rotate(nodes, -1 - nodes.indexOf(node));
                return channel;
            } catch (IOException e) {
                reasons.add(String.valueOf(e.getMessage()));
                channel.close("it did not open");
                if (e instanceof Distrust refusal) {
                    distrust.add(refusal);
                }
            }
        }
        if (!distrust.isEmpty()) {
            throw new RefusedException(url + ": " + String.join(", ", reasons), distrust.get(0));
        }
        String hint =
                !url.secure() && reasons.contains(Channel.CLOSED) ? " (a secured space needs mqtts:// and --id)" : "";
        throw new UnreachableException("cannot reach " + url + ": " + String.join(", ", reasons) + hint);
    }

    private void greet(Channel channel, String node, int seconds) throws IOException {
        var inbox = new Inbox(session, channel);
        channel.open(node, sessionId, seconds, frame -> {
            synchronized (delivery) {
                if (!channel.ended().isDone()) {
                    ReplyFrame.read(frame, inbox);
                }
            }
        });
        channel.send(out -> out.hello(sessionId));
        try {
            CompletableFuture.anyOf(inbox.welcomed(), channel.ended()).get(Channel.CONNECT_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new RefusedException(url + ": " + requireNonNull(e.getCause()).getMessage(), e);
        } catch (TimeoutException e) {
            throw new IOException("the node does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
        if (channel.ended().isDone()) {
            throw new IOException(channel.ended().join());
        }
        space = Route.hop(url.space(), inbox.welcomed().join());
    }
}
