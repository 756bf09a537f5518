package org.chalkspace.simulations.scenario;

import java.io.PrintWriter;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.chalkspace.kp.ruleset.RuleVocabulary;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;
import org.jspecify.annotations.Nullable;

/** Prints a scenario as it goes: scenes, each change under its owner's name, and how each expectation came out. */
final class Timeline {
    /** After this many lines of changes in a row, the rest are only counted. */
    private static final int MOST_IN_A_ROW = 60;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("EEE uuuu-MM-dd HH:mm:ss xxx", Locale.ENGLISH);

    private final PrintWriter out;
    private final Prefixes prefixes;
    private long inARow;
    private boolean empty = true;

    /** The time, until something has happened at it. */
    private @Nullable ZonedDateTime unsaid;

    private record Entry(String owner, String triple, char sign) {}

    Timeline(PrintWriter out, Prefixes prefixes) {
        this.out = out;
        this.prefixes = prefixes;
    }

    synchronized void scene(String title) {
        endRow();
        print(empty ? title : "\n" + title);
    }

    synchronized void clockShows(ZonedDateTime time) {
        unsaid = time;
    }

    /** Prints a change. The {@code place}, if there is one, follows each owner's name. */
    synchronized void changed(Change change, String place) {
        List<Entry> entries = new ArrayList<>();
        addMissingFrom(change.added(), change.removed(), '-', entries);
        addMissingFrom(change.removed(), change.added(), '+', entries);
        entries.sort(Comparator.comparing(Entry::sign).reversed().thenComparing(Entry::triple));
        for (Entry entry : entries) {
            if (++inARow <= MOST_IN_A_ROW) {
                // A copy's owner has the name of its own space already.
                String at = place.isEmpty() ? "" : (entry.owner().contains("@") ? ">" : "@") + place;
                printEvent("  %-12s %c %s".formatted(entry.owner() + at, entry.sign(), entry.triple()));
            }
        }
    }

    /** An assertion that was only renewed is on both sides of a change, and is no news. */
    private void addMissingFrom(List<Assertion> other, List<Assertion> side, char sign, List<Entry> entries) {
        Set<Assertion.Key> renewed = new HashSet<>();
        other.forEach(assertion -> renewed.add(assertion.key()));
        for (Assertion assertion : side) {
            if (!renewed.contains(assertion.key()) && !isInsideRuleSet(assertion.triple())) {
                entries.add(new Entry(assertion.owner().name(), describe(assertion.triple()), sign));
            }
        }
    }

    /** A rule set is hundreds of triples, and the one with its name stands for them all. */
    private static boolean isInsideRuleSet(Triple triple) {
        return !triple.predicate().equals(RuleVocabulary.NAME)
                && RuleVocabulary.PATTERNS.stream().anyMatch(pattern -> pattern.matches(triple));
    }

    private String describe(Triple triple) {
        if (triple.predicate().equals(RuleVocabulary.NAME)) {
            return "(the rule set " + prefixes.shorten(triple.object()) + ")";
        }
        if (triple.predicate().equals(Envelope.PREDICATE)) {
            return "(an envelope)";
        }
        return triple.predicate().equals(Release.PREDICATE) ? "(a share)" : prefixes.shorten(triple);
    }

    synchronized void verdict(String word, String text) {
        endRow();
        printEvent("  %-14s %s".formatted(word, text));
    }

    synchronized void endRow() {
        if (inARow > MOST_IN_A_ROW) {
            print("  and " + (inARow - MOST_IN_A_ROW) + " more changes");
        }
        inARow = 0;
    }

    private void printEvent(String line) {
        if (unsaid != null) {
            print("  -- " + TIME.format(unsaid));
            unsaid = null;
        }
        print(line);
    }

    private void print(String line) {
        empty = false;
        out.println(line);
        out.flush();
    }
}
