package org.chalkspace.simulations.faults;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.chalkspace.simulations.faults.History.Read;
import org.chalkspace.simulations.faults.History.Sighting;
import org.chalkspace.simulations.faults.History.Step;
import org.chalkspace.simulations.faults.History.Whole;
import org.chalkspace.simulations.faults.History.Write;

/**
 * Checks a history against the model of one board with one order of changes. Versions give that order, so nothing has to
 * be searched for: the watchers' changes are replayed, and every write and read must fit in.
 */
final class Checker {
    private final History history;
    private final List<String> violations = new ArrayList<>();
    private final NavigableMap<Long, Step> steps = new TreeMap<>();

    /** The boards that reads and watchers were given, by version. */
    private final NavigableMap<Long, Set<Set<Fact>>> shown = new TreeMap<>();

    /** The version at which each write applied, by its ticket. */
    private final Map<Fact, Long> applied = new HashMap<>();

    private final Map<String, Long> lastApplied = new HashMap<>();

    private Checker(History history) {
        this.history = history;
    }

    /** Every promise that the history breaks. */
    static List<String> check(History history) {
        var checker = new Checker(history);
        history.watchers().forEach(checker::follow);
        history.reads().forEach(read -> checker.show(read.version(), read.board()));
        checker.replay();
        checker.matchWrites();
        checker.matchRealTime();
        return checker.violations;
    }

    private void follow(List<Sighting> watcher) {
        long version = 0;
        for (Sighting sighting : watcher) {
            if (sighting instanceof Step ? sighting.version() != version + 1 : sighting.version() < version) {
                violations.add("a watcher went from version " + version + " to " + sighting.version());
            }
            version = sighting.version();
            if (sighting instanceof Whole whole) {
                show(version, whole.board());
            } else if (sighting instanceof Step step && !step.equals(steps.computeIfAbsent(version, unused -> step))) {
                violations.add("watchers saw different changes at version " + version);
            }
        }
    }

    private void show(long version, Set<Fact> board) {
        shown.computeIfAbsent(version, unused -> new HashSet<>()).add(board);
    }

    private void replay() {
        Set<Fact> board = new HashSet<>();
        long version = 0;
        compare(version, board);
        for (Step step : steps.values()) {
            if (step.version() != ++version) {
                violations.add("no watcher saw version " + version);
                return;
            }
            if (!board.containsAll(step.removed())) {
                violations.add("version " + version + " removes what was not there");
            }
            step.removed().forEach(board::remove);
            board.addAll(step.added());
            step.added().stream().filter(fact -> fact.is(Fact.LAST)).forEach(last -> apply(last, step.version()));
            compare(version, board);
        }
        shown.tailMap(version, false)
                .keySet()
                .forEach(later -> violations.add("version " + later + " was read, but no watcher saw it"));
    }

    private void apply(Fact last, long version) {
        if (applied.put(new Fact(last.subject(), Fact.TICKET, last.value()), version) != null) {
            violations.add(name(last.subject(), last.value()) + " applied twice");
        } else if (lastApplied.merge(last.subject(), last.value(), Math::max) != last.value()) {
            violations.add(name(last.subject(), last.value()) + " applied after a later one");
        }
    }

    private void compare(long version, Set<Fact> board) {
        if (shown.getOrDefault(version, Set.of()).stream().anyMatch(seen -> !seen.equals(board))) {
            violations.add("the board that was read at version " + version + " is not what the changes give");
        }
        long counted = board.stream()
                .mapToLong(fact -> fact.is(Fact.TOTAL) ? fact.value() : fact.is(Fact.TICKET) ? 1 : 0)
                .sum();
        if (counted != applied.size()) {
            violations.add(
                    "at version " + version + " the KP accounts for " + counted + " writes of " + applied.size());
        }
    }

    private void matchWrites() {
        Map<Fact, Long> unclaimed = new HashMap<>(applied);
        for (Write write : history.writes()) {
            Long version = unclaimed.remove(new Fact(write.writer(), Fact.TICKET, write.number()));
            if (write.version() != History.UNKNOWN && (version == null || version != write.version())) {
                violations.add(name(write.writer(), write.number()) + " was acknowledged as version " + write.version()
                        + (version == null ? ", and is lost" : ", but applied as " + version));
            }
        }
        unclaimed
                .keySet()
                .forEach(ticket -> violations.add(name(ticket.subject(), ticket.value()) + " was never made"));
    }

    /** Whatever starts after a write was acknowledged must come after it, on whichever node. */
    private void matchRealTime() {
        NavigableMap<Long, Long> acknowledged = new TreeMap<>(Map.of(Long.MIN_VALUE, 0L));
        history.writes().stream()
                .sorted(Comparator.comparingLong(Write::end))
                .forEach(write -> acknowledged.put(
                        write.end(),
                        Math.max(write.version(), acknowledged.lastEntry().getValue())));
        for (Read read : history.reads()) {
            long known = acknowledged.lowerEntry(read.start()).getValue();
            if (read.version() < known) {
                violations.add("a read gave version " + read.version() + " after " + known + " was acknowledged");
            }
        }
        for (Write write : history.writes()) {
            long known = acknowledged.lowerEntry(write.start()).getValue();
            if (write.version() != History.UNKNOWN && write.version() <= known) {
                violations.add("a write got version " + write.version() + " after " + known + " was acknowledged");
            }
        }
    }

    private static String name(String writer, long number) {
        return "write " + number + " of " + writer;
    }
}
