package org.chalkspace.protocol.secured;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;

/** A subscription whose listener hears only of what verifies, and of what is in the envelopes that open. */
final class CheckedSubscription implements Subscription {
    private final Reading reading;
    private final Listener listener;
    private final Subscription inner;

    /** The changes of patterns that have yet to take effect. A reconnection skips all but the last. */
    private final Deque<Wanted> asked = new ArrayDeque<>();

    private List<Omission> told = List.of();

    CheckedSubscription(Client client, Reader reader, Wanted wanted, Detail detail, Listener listener) {
        this.listener = listener;
        reading = new Reading(reader, wanted);
        inner = client.subscribe(wanted.withMail(), detail, new Checker());
    }

    @Override
    public synchronized void changePatterns(Set<Pattern> patterns) {
        var wanted = new Wanted(patterns);
        asked.add(wanted);
        inner.changePatterns(wanted.withMail());
    }

    @Override
    public void close() {
        inner.close();
    }

    private synchronized Wanted granted(Set<Pattern> served) {
        while (asked.size() > 1 && !asked.element().withMail().equals(served)) {
            asked.remove();
        }
        return asked.remove();
    }

    private final class Checker implements Listener {
        @Override
        public void snapshot(Snapshot served) {
            Snapshot snapshot = reading.snapshot(served);
            tellOmissions();
            listener.snapshot(snapshot);
        }

        @Override
        public void changed(Change served) {
            Change change = reading.change(served);
            tellOmissions();
            if (change.size() == 0) {
                listener.reached(change.version());
            } else {
                listener.changed(change);
            }
        }

        @Override
        public void patternsChanged(Set<Pattern> patterns, Change served) {
            Wanted wanted = granted(patterns);
            Change difference = reading.changePatterns(wanted, served);
            tellOmissions();
            listener.patternsChanged(wanted.patterns(), difference);
        }

        @Override
        public void reached(long version) {
            listener.reached(version);
        }

        @Override
        public void disconnected(String reason) {
            listener.disconnected(reason);
        }

        @Override
        public void reconnected() {
            listener.reconnected();
        }

        @Override
        public void refused(String reason) {
            listener.refused(reason);
        }

        private void tellOmissions() {
            List<Omission> now = reading.omissions();
            if (!now.equals(told)) {
                told = now;
                listener.omitted(now);
            }
        }
    }
}
