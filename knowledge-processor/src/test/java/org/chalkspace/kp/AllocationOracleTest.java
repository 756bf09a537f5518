package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Budget;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Signature;
import org.junit.jupiter.api.Test;

/** Compares the allocator with trying every allocation, on small random boards with a random past. */
class AllocationOracleTest {
    private static final String ALLOC = "urn:chalkspace:alloc#";
    private static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
    private static final String SUBCLASS = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Value TRUE = new Value.Function("true");
    private static final Value FALSE = new Value.Function("false");

    /** Each class with its superclasses. */
    private static final Map<String, Set<String>> CLASSES =
            Map.of("X", Set.of("X"), "Y", Set.of("Y"), "SubX", Set.of("SubX", "X"), "Z", Set.of("Z", "SubX", "X"));

    private record Capability(String name, Set<String> classes, int capacity, BigDecimal quality) {
        boolean fits(String need) {
            return name.equals(need)
                    || classes.stream().anyMatch(type -> CLASSES.get(type).contains(need));
        }
    }

    private record Activity(String name, Set<String> uses, BigDecimal priority, boolean wasRunning) {}

    private record Commit(Capability capability, Activity activity) {}

    private final List<Capability> capabilities = new ArrayList<>();
    private final List<Activity> activities = new ArrayList<>();
    private final Set<Commit> before = new HashSet<>();

    @Test
    void allocationIsAmongTheBestThatBruteForceFinds() {
        Session session = newSession();
        Set<Value.Function> holds = new HashSet<>();
        for (int seed = 0; seed < Integer.getInteger("allocations", 100); seed++) {
            facts().forEach(session::remove);
            invent(new Random(seed));
            facts().forEach(session::add);
            Step.Solved solved = (Step.Solved) session.step(PATIENCE);
            solved.removed().forEach(holds::remove);
            holds.addAll(solved.added());

            assertThat(holds).as("seed %d: %s", seed, facts()).isIn(best());
        }
    }

    /** Too large for brute force, but the best is known: the 150 urgent zones share 100 places, and 50 of them stay. */
    @Test
    void allocationIsProvedBestWhenManyActivitiesOfManyDemandsChangePriorityAtOnce() {
        capabilities.add(new Capability("chiller", Set.of(), 100, BigDecimal.ZERO));
        for (int floor = 0; floor < 10; floor++) {
            var handler = new Capability("handler" + floor, Set.of(), 18, BigDecimal.ZERO);
            capabilities.add(handler);
            for (int zone = 30 * floor; zone < 30 * floor + 30; zone++) {
                var activity = new Activity(
                        "zone" + zone, Set.of("chiller", handler.name()), BigDecimal.valueOf(zone % 2), zone % 3 == 0);
                activities.add(activity);
                if (activity.wasRunning()) {
                    before.addAll(List.of(new Commit(capabilities.get(0), activity), new Commit(handler, activity)));
                }
            }
        }
        Session session = newSession();
        facts().forEach(session::add);

        Step.Solved solved = (Step.Solved) session.step(PATIENCE);

        assertThat(solved.unproved()).isEmpty();
        Set<Value.Function> holds = Set.copyOf(solved.added());
        assertThat(activities)
                .filteredOn(zone -> holds.contains(atom("hold", zone.name(), ALLOC + "active", TRUE)))
                .hasSize(100)
                .allMatch(zone -> zone.priority().signum() > 0)
                .filteredOn(Activity::wasRunning)
                .hasSize(50);
    }

    private static Session newSession() {
        NormalProgram allocator = Rewriter.rewrite(Parser.parse("#include <allocator>."));
        var budget = new Budget("", Long.MAX_VALUE, PATIENCE);
        return new Session(
                allocator,
                SessionOptions.reporting(Set.of(new Signature("hold", 3))).withBudgets(rule -> budget));
    }

    private void invent(Random random) {
        capabilities.clear();
        activities.clear();
        before.clear();
        for (int i = random.nextInt(4); i >= 0; i--) {
            capabilities.add(new Capability(
                    "c" + i,
                    some(random, 2, "X", "Y", "SubX", "Z"),
                    Integer.parseInt(one(random, "0", "1", "1", "1", "2")),
                    new BigDecimal(one(random, "-1", "0", "0", "0.25", "0.5", "3"))));
        }
        for (int i = random.nextInt(4); i >= 0; i--) {
            Activity activity = new Activity(
                    "a" + i,
                    some(random, 3, "X", "X", "X", "Y", "Y", "SubX", "c0", "c1"),
                    new BigDecimal(one(random, "-1", "0", "0", "0.5", "1e30")),
                    random.nextBoolean());
            activities.add(activity);
            capabilities.stream()
                    .filter(unused -> random.nextInt(3) == 0)
                    .forEach(capability -> before.add(new Commit(capability, activity)));
        }
    }

    private static String one(Random random, String... options) {
        return options[random.nextInt(options.length)];
    }

    private static Set<String> some(Random random, int most, String... options) {
        int count = random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(most);
        return new TreeSet<>(
                Stream.generate(() -> one(random, options)).limit(count).toList());
    }

    /** Settings that have their default are left out. */
    private List<Value.Function> facts() {
        List<Value.Function> facts = new ArrayList<>();
        facts.add(atom("triple", "SubX", SUBCLASS, new Value.Iri("X")));
        facts.add(atom("triple", "Z", SUBCLASS, new Value.Iri("SubX")));
        for (Capability each : capabilities) {
            facts.add(atom("triple", each.name(), TYPE, new Value.Iri(ALLOC + "Capability")));
            each.classes().forEach(type -> facts.add(atom("triple", each.name(), TYPE, new Value.Iri(type))));
            if (each.capacity() != 1) {
                facts.add(atom("triple", each.name(), ALLOC + "capacity", new Value.Int(each.capacity())));
            }
            if (each.quality().signum() != 0) {
                facts.add(atom("triple", each.name(), ALLOC + "quality", Value.number(each.quality())));
            }
        }
        for (Activity each : activities) {
            facts.add(atom("triple", each.name(), TYPE, new Value.Iri(ALLOC + "Activity")));
            each.uses().forEach(need -> facts.add(atom("triple", each.name(), ALLOC + "uses", new Value.Iri(need))));
            if (each.priority().signum() != 0) {
                facts.add(atom("triple", each.name(), ALLOC + "priority", Value.number(each.priority())));
            }
            facts.add(atom("held", each.name(), ALLOC + "active", each.wasRunning() ? TRUE : FALSE));
        }
        before.forEach(commit -> facts.add(atom("held", commit)));
        return facts;
    }

    private static Value.Function atom(String name, Commit commit) {
        Value activity = new Value.Iri(commit.activity().name());
        return atom(name, commit.capability().name(), ALLOC + "commits", activity);
    }

    private static Value.Function atom(String name, String subject, String predicate, Value object) {
        return new Value.Function(name, new Value.Iri(subject), new Value.Iri(predicate), object);
    }

    private List<Set<Value.Function>> best() {
        List<Map<Activity, List<Capability>>> all = List.of(Map.of());
        for (Activity activity : activities) {
            List<Map<Activity, List<Capability>>> longer = new ArrayList<>(all);
            for (Map<Activity, List<Capability>> allocation : all) {
                for (List<Capability> way : waysToServe(activity)) {
                    Map<Activity, List<Capability>> with = new HashMap<>(allocation);
                    with.put(activity, way);
                    longer.add(with);
                }
            }
            all = longer.stream().filter(this::respectsCapacities).toList();
        }
        double[] top = all.stream().map(this::score).max(Arrays::compare).orElseThrow();
        return all.stream()
                .filter(allocation -> Arrays.equals(score(allocation), top))
                .map(this::holds)
                .toList();
    }

    private List<List<Capability>> waysToServe(Activity activity) {
        List<List<Capability>> ways = List.of(List.of());
        for (String need : activity.uses()) {
            ways = ways.stream()
                    .flatMap(way -> capabilities.stream()
                            .filter(capability -> capability.fits(need))
                            .map(capability -> Stream.concat(way.stream(), Stream.of(capability))
                                    .toList()))
                    .toList();
        }
        return ways;
    }

    private boolean respectsCapacities(Map<Activity, List<Capability>> allocation) {
        return capabilities.stream()
                .allMatch(capability -> allocation.values().stream()
                                .filter(way -> way.contains(capability))
                                .count()
                        <= capability.capacity());
    }

    /** The contract's preferences, most important first. The qualities are exact as doubles. */
    private double[] score(Map<Activity, List<Capability>> allocation) {
        Set<BigDecimal> priorities = new TreeSet<>(Comparator.reverseOrder());
        activities.forEach(activity -> priorities.add(activity.priority()));
        List<Double> counts = new ArrayList<>();
        List<Double> qualities = new ArrayList<>();
        for (BigDecimal priority : priorities) {
            List<Activity> running = allocation.keySet().stream()
                    .filter(activity -> activity.priority().compareTo(priority) == 0)
                    .toList();
            counts.add((double) running.size());
            counts.add((double) running.stream().filter(Activity::wasRunning).count());
            qualities.add(running.stream()
                    .flatMap(activity -> allocation.get(activity).stream())
                    .mapToDouble(capability -> capability.quality().doubleValue())
                    .sum());
        }
        Set<Commit> after = commits(allocation);
        long kept = after.stream().filter(before::contains).count();
        double changes = after.size() + before.size() - 2.0 * kept;
        return Stream.of(counts, qualities, List.of(-changes))
                .flatMap(List::stream)
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private static Set<Commit> commits(Map<Activity, List<Capability>> allocation) {
        Set<Commit> commits = new HashSet<>();
        allocation.forEach((activity, way) -> way.forEach(capability -> commits.add(new Commit(capability, activity))));
        return commits;
    }

    private Set<Value.Function> holds(Map<Activity, List<Capability>> allocation) {
        Set<Value.Function> holds = new HashSet<>();
        commits(allocation).forEach(commit -> holds.add(atom("hold", commit)));
        for (Activity each : activities) {
            holds.add(atom("hold", each.name(), ALLOC + "active", allocation.containsKey(each) ? TRUE : FALSE));
        }
        return holds;
    }
}
