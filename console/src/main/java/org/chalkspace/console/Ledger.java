package org.chalkspace.console;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;
import org.chalkspace.broker.state.History;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Term;

/**
 * The allocations that have ended, whoever may read them. It catches up from the space's history when it is asked, so it
 * reaches back as far as that does, and further for as long as somebody keeps asking. It is for one thread at a time.
 */
final class Ledger {
    static final Term.Iri COMMITS = alloc("commits");
    static final Term.Iri ACTIVE = alloc("active");
    static final Duration LONGEST = Duration.ofDays(1);

    private static final int MOST_ENTRIES = 20_000;

    /** An assertion, and when it left the board. */
    record Entry(Assertion assertion, Instant end) {}

    private final Deque<Entry> entries = new ArrayDeque<>();
    private long version;
    private Instant since = Instant.EPOCH;

    static Term.Iri alloc(String name) {
        return new Term.Iri("urn:chalkspace:alloc#" + name);
    }

    void catchUp(Sight sight) {
        long wanted = sight.view().version();
        for (History.Commit commit : sight.history().commitsAfter(version)) {
            long next = commit.change().version();
            if (next > wanted) {
                break;
            }
            if (next > version + 1) {
                forgetBefore(commit.time());
            }
            commit.change().removed().stream()
                    .filter(removed -> removed.triple().predicate().equals(COMMITS)
                            || removed.triple().predicate().equals(ACTIVE))
                    .forEach(removed -> entries.add(new Entry(removed, commit.time())));
            version = next;
        }
        if (version < wanted) {
            forgetBefore(sight.now());
            version = wanted;
        }
        Instant oldest = sight.now().minus(LONGEST);
        while (!entries.isEmpty()
                && (entries.size() > MOST_ENTRIES || entries.getFirst().end().isBefore(oldest))) {
            since = entries.removeFirst().end();
        }
    }

    Stream<Entry> readableBy(Identity reader) {
        return entries.stream().filter(entry -> reader.mayRead(entry.assertion()));
    }

    /** Nothing is known of what ended before this. */
    Instant since() {
        return since;
    }

    private void forgetBefore(Instant time) {
        entries.clear();
        since = time;
    }
}
