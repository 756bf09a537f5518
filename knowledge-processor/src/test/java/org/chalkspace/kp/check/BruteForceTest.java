package org.chalkspace.kp.check;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.api.Test;

/** Compares the check with trying every board and every order of steps. {@code -Dcheck.seeds=N} tries more sets. */
class BruteForceTest {
    private static final int STEPS = 6;
    private static final int ENVIRONMENT = -1;
    private static final List<String> TEMPERATURES = List.of("t=17", "t=18", "t=24", "t=25");
    private static final Bounds BOUNDS = new Bounds(STEPS, 1, Duration.ofMinutes(10));
    private static final String PROPERTY =
            "#prefix ex: <urn:ex:>. never(both) :- \"ex:q\"(\"ex:room\", 1), \"ex:r\"(\"ex:room\", 1).";

    @Test
    void everyWitnessReplaysAndNoFaultIsMissed() {
        Map<String, Integer> tally = new TreeMap<>();
        for (int seed = 0; seed < Integer.getInteger("check.seeds", 50); seed++) {
            Random random = new Random(seed * 7919L);
            List<RandomSet> sets = Stream.generate(() -> RandomSet.draw(random))
                    .limit(seed % 5 == 0 ? 3 : 2)
                    .toList();
            String about = "seed " + seed + ": " + sets;

            Report report = check(sets);

            assertThat(report.coverage().gaps()).as(about).isEmpty();
            Set<String> found = report.findings().stream().map(Finding::kind).collect(toSet());
            assertThat(found).as(about).containsAll(bruteForce(sets));
            report.findings()
                    .forEach(finding -> assertThat(replays(sets, finding))
                            .as("%s %s", about, finding)
                            .isTrue());
            (found.isEmpty() ? Set.of("none") : found).forEach(kind -> tally.merge(kind, 1, Integer::sum));
        }
        assertThat(tally).containsOnlyKeys("none", "conflict", "loop", "property");
    }

    private static Report check(List<RandomSet> sets) {
        List<Party> parties = IntStream.range(0, sets.size())
                .mapToObj(i -> new Party(Integer.toString(i), Parser.parse(RandomSet.PRELUDE + sets.get(i))))
                .toList();
        boolean affected = !Collections.disjoint(outputs(sets), Set.of("q=1", "r=1"));
        return Check.run(Subject.of(parties).withProperties(Parser.parse(affected ? PROPERTY : "")), BOUNDS);
    }

    private static Set<String> outputs(List<RandomSet> sets) {
        return sets.stream()
                .flatMap(set -> set.clauses().stream())
                .filter(clause -> Set.of("hold", "i").contains(clause.verb()))
                .map(RandomSet.Clause::target)
                .collect(toSet());
    }

    private static Set<String> bruteForce(List<RandomSet> sets) {
        Set<String> kinds = new HashSet<>();
        for (Set<String> board : boards()) {
            World first = World.of(sets, board);
            boolean forProperty = Collections.disjoint(board, outputs(sets)) && !isBreach(first);
            walk(List.of(first), List.of(), forProperty, kinds);
        }
        return kinds;
    }

    private static List<Set<String>> boards() {
        List<Set<String>> boards = List.of(Set.of());
        for (List<String> slot : List.of(TEMPERATURES, List.of("p=1", "p=2"), List.of("q=1"), List.of("r=1"))) {
            List<Set<String>> more = new ArrayList<>(boards);
            for (Set<String> board : boards) {
                slot.forEach(word ->
                        more.add(Stream.concat(board.stream(), Stream.of(word)).collect(toSet())));
            }
            boards = more;
        }
        return boards;
    }

    private static void walk(List<World> run, List<Integer> movers, boolean forProperty, Set<String> kinds) {
        World world = run.get(run.size() - 1);
        if (world.hasConflict()) {
            kinds.add("conflict");
        }
        boolean atRest = world.indices().allMatch(world::isIdle);
        boolean changed = movers.contains(ENVIRONMENT);
        if (forProperty && isBreach(world) && (atRest || !changed)) {
            kinds.add("property");
        }
        if (IntStream.range(0, movers.size()).anyMatch(from -> isFairCycle(run, movers, from))) {
            kinds.add("loop");
        }
        BiConsumer<Integer, World> onward = (mover, next) -> {
            if (movers.size() < STEPS && !next.equals(world)) {
                walk(with(run, next), with(movers, mover), forProperty, kinds);
            }
        };
        world.indices().forEach(set -> onward.accept(set, world.step(set)));
        if (atRest && !changed) {
            List<String> others = world.given().stream()
                    .filter(word -> !TEMPERATURES.contains(word))
                    .toList();
            TEMPERATURES.forEach(word -> onward.accept(ENVIRONMENT, world.withGiven(Set.copyOf(with(others, word)))));
        }
    }

    private static <T> List<T> with(List<T> items, T last) {
        return Stream.concat(items.stream(), Stream.of(last)).toList();
    }

    private static boolean isBreach(World world) {
        return world.has("q=1") && world.has("r=1");
    }

    private static boolean isFairCycle(List<World> run, List<Integer> movers, int from) {
        return run.get(from).equals(run.get(run.size() - 1))
                && movers.lastIndexOf(ENVIRONMENT) < from
                && run.get(0)
                        .indices()
                        .allMatch(set -> movers.subList(from, movers.size()).contains(set)
                                || run.subList(from, run.size()).stream().anyMatch(world -> world.isIdle(set)));
    }

    /** Whether the whole sets do what each step says, and the fault shows. */
    private static boolean replays(List<RandomSet> sets, Finding finding) {
        Witness witness = finding.witness().orElseThrow();
        World first = World.of(
                sets, witness.board().stream().map(BruteForceTest::word).collect(toSet()));
        List<World> run = new ArrayList<>(List.of(first));
        for (Witness.Step step : witness.steps()) {
            World next = after(run.get(run.size() - 1), step);
            for (Witness.Change change : step.changes()) {
                if (next.has(word(change.atom()))
                        ? change.gone()
                        : change.verb().adds()) {
                    return false;
                }
            }
            run.add(next);
        }
        return switch (finding.kind()) {
            case "conflict" -> run.stream().anyMatch(World::hasConflict);
            case "property" -> !isBreach(first) && isBreach(run.get(run.size() - 1));
            default -> goesOn(run.get(run.size() - 1), witness);
        };
    }

    /** Rules that have no part in the loop may need some rounds to fall in with it. */
    private static boolean goesOn(World start, Witness witness) {
        List<Witness.Step> cycle = witness.steps()
                .subList(witness.repeatsFrom().orElseThrow(), witness.steps().size());
        Set<World> met = new HashSet<>();
        World world = start;
        while (met.add(world)) {
            for (Witness.Step step : cycle) {
                World next = after(world, step);
                if (next.equals(world)) {
                    return false;
                }
                world = next;
            }
        }
        return true;
    }

    private static World after(World world, Witness.Step step) {
        if (step.party().isPresent()) {
            return world.step(Integer.parseInt(step.party().get()));
        }
        Set<String> board = new HashSet<>(world.given());
        for (Witness.Change change : step.changes()) {
            if (change.verb().adds()) {
                board.add(word(change.atom()));
            } else {
                board.remove(word(change.atom()));
            }
        }
        return world.withGiven(board);
    }

    private static String word(Value.Function triple) {
        return ((Value.Iri) triple.arguments().get(1)).iri().substring("urn:ex:".length()) + "="
                + triple.arguments().get(2);
    }
}
