package org.chalkspace.protocol.client;

import java.util.Set;
import java.util.function.Consumer;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.wire.Requests;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Remembers how far its listener has got, so that a new connection goes on from there. */
final class ResumingSubscription implements Subscription {
    private static final Logger LOG = LoggerFactory.getLogger(ResumingSubscription.class);

    private final Session session;
    private final long number;
    private final Detail detail;
    private final Listener listener;

    // Guarded by the session.
    private Set<Pattern> patterns;
    private @Nullable Set<Pattern> wanted;

    // Written only while replies are delivered, which never overlaps with starting on a new connection.
    private volatile String spaceId = "";
    private volatile long version;
    private volatile boolean live;

    ResumingSubscription(Session session, long number, Set<Pattern> patterns, Detail detail, Listener listener) {
        this.session = session;
        this.number = number;
        this.patterns = Set.copyOf(patterns);
        this.detail = detail;
        this.listener = listener;
    }

    @Override
    public void changePatterns(Set<Pattern> others) {
        Set<Pattern> copy = Set.copyOf(others);
        synchronized (session) {
            session.send(out -> out.changePatterns(number, copy));
            wanted = copy;
        }
    }

    @Override
    public void close() {
        session.unsubscribe(number);
    }

    void start(Requests out) {
        live = false;
        out.subscribe(number, patterns, detail, spaceId, version);
        if (wanted != null) {
            out.changePatterns(number, wanted);
        }
    }

    void snapshot(String from, Snapshot snapshot) {
        spaceId = from;
        version = snapshot.version();
        live = true;
        tell(to -> to.snapshot(snapshot));
    }

    void resumed() {
        live = true;
    }

    void changed(Change change) {
        version = change.version();
        tell(to -> to.changed(change));
    }

    void patternsChanged(Set<Pattern> current, Change difference) {
        synchronized (session) {
            patterns = current;
            if (current.equals(wanted)) {
                wanted = null;
            }
        }
        version = difference.version();
        tell(to -> to.patternsChanged(current, difference));
    }

    void reached(long newest) {
        if (live && newest > version) {
            version = newest;
            tell(to -> to.reached(newest));
        }
    }

    void tell(Consumer<Listener> event) {
        try {
            event.accept(listener);
        } catch (RuntimeException e) {
            LOG.error("a subscription's listener failed", e);
        }
    }
}
