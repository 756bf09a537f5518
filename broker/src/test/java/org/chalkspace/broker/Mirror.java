package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Triple;

/** A subscriber's copy of the board, which notes any change that is skipped, repeated or out of order. */
final class Mirror implements Subscription.Listener {
    final Subscription subscription;

    private final Map<Assertion.Key, Assertion> assertions = new HashMap<>();
    private final List<String> faults = new ArrayList<>();
    private final List<Change> changes = new ArrayList<>();
    private long version = -1;
    private int snapshots;

    Mirror(Client client, Set<Pattern> patterns) {
        subscription = client.subscribe(patterns, Detail.PROOFS, this);
        client.sync();
    }

    @Override
    public synchronized void snapshot(Snapshot snapshot) {
        snapshots++;
        assertions.clear();
        apply(new Change(snapshot.version(), List.of(), snapshot.assertions()));
    }

    @Override
    public synchronized void changed(Change change) {
        note(change.version() > version, "out of order: " + change.version());
        changes.add(change);
        apply(change);
    }

    @Override
    public synchronized void patternsChanged(Set<Pattern> patterns, Change difference) {
        changes.add(difference);
        apply(difference);
    }

    @Override
    public synchronized void reached(long newest) {
        version = newest;
    }

    synchronized Set<Triple> triples() {
        assertThat(faults).isEmpty();
        return new Snapshot(version, List.copyOf(assertions.values())).triples();
    }

    synchronized List<Change> changes() {
        assertThat(faults).isEmpty();
        return List.copyOf(changes);
    }

    synchronized long version() {
        return version;
    }

    synchronized int snapshots() {
        return snapshots;
    }

    private void apply(Change change) {
        version = change.version();
        change.removed().forEach(gone -> note(assertions.remove(gone.key()) != null, "not there: " + gone));
        change.added().forEach(come -> note(assertions.put(come.key(), come) == null, "twice: " + come));
    }

    private void note(boolean fine, String fault) {
        if (!fine) {
            faults.add(fault);
        }
    }
}
