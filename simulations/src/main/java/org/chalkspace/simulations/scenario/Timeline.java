package org.chalkspace.simulations.scenario;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;

/** Prints a scenario as it goes: scenes, each change under its owner's name, and how each expectation came out. */
final class Timeline {
    /** After this many lines of changes in a row, the rest are only counted. */
    private static final int MOST_IN_A_ROW = 60;

    private final PrintWriter out;
    private final Prefixes prefixes;
    private long inARow;
    private boolean empty = true;

    private record Entry(String owner, String triple, char sign) {}

    Timeline(PrintWriter out, Prefixes prefixes) {
        this.out = out;
        this.prefixes = prefixes;
    }

    synchronized void scene(String title) {
        endRow();
        print(empty ? title : "\n" + title);
    }

    /** Prints a change. The {@code place} follows each owner's name. */
    synchronized void changed(Change change, String place) {
        List<Entry> entries = new ArrayList<>();
        addMissingFrom(change.added(), change.removed(), '-', entries);
        addMissingFrom(change.removed(), change.added(), '+', entries);
        entries.sort(Comparator.comparing(Entry::sign).reversed().thenComparing(Entry::triple));
        for (Entry entry : entries) {
            if (++inARow <= MOST_IN_A_ROW) {
                print("  %-12s %c %s".formatted(entry.owner() + place, entry.sign(), entry.triple()));
            }
        }
    }

    /** An assertion that was only renewed is on both sides of a change, and is no news. */
    private void addMissingFrom(List<Assertion> other, List<Assertion> side, char sign, List<Entry> entries) {
        Set<Assertion.Key> renewed = new HashSet<>();
        other.forEach(assertion -> renewed.add(assertion.key()));
        for (Assertion assertion : side) {
            if (!renewed.contains(assertion.key())) {
                entries.add(new Entry(assertion.owner().name(), describe(assertion.triple()), sign));
            }
        }
    }

    private String describe(Triple triple) {
        if (triple.predicate().equals(Envelope.PREDICATE)) {
            return "(an envelope)";
        }
        return triple.predicate().equals(Release.PREDICATE) ? "(a share)" : prefixes.shorten(triple);
    }

    synchronized void verdict(String word, String text) {
        endRow();
        print("  %-14s %s".formatted(word, text));
    }

    synchronized void endRow() {
        if (inARow > MOST_IN_A_ROW) {
            print("  and " + (inARow - MOST_IN_A_ROW) + " more changes");
        }
        inARow = 0;
    }

    private void print(String line) {
        empty = false;
        out.println(line);
        out.flush();
    }
}
