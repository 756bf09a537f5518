package org.chalkspace.kp.check;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * A small rule set about one room, as text for the check, and as plain Java for an oracle that shares nothing with it.
 * A board is a set of words: {@code t=20} for the temperature, and {@code p=1} for the value of a switch.
 */
record RandomSet(List<Clause> clauses) {
    static final List<String> SWITCHES = List.of("p=1", "p=2", "q=1", "r=1");
    static final List<Integer> THRESHOLDS = List.of(18, 25);

    /** {@code p} is functional. */
    static final String PRELUDE = "#prefix ex: <urn:ex:>. \"rdf:type\"(\"ex:p\", \"owl:FunctionalProperty\").\n";

    /** A condition in rule syntax, and as a test of the triples that the set sees and those that it holds. */
    record Condition(String text, BiPredicate<Set<String>, Set<String>> test) {}

    /** The verb of a constraint is empty. */
    record Clause(String verb, String target, List<Condition> body) {}

    static RandomSet draw(Random random) {
        List<Clause> clauses = new ArrayList<>();
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            String verb = pick(random, List.of("hold", "hold", "hold", "i", "i", "i", "d", "d", "d", ""));
            List<Condition> body = IntStream.rangeClosed(0, random.nextInt(3))
                    .mapToObj(number -> condition(random, "T" + number))
                    .toList();
            clauses.add(new Clause(verb, pick(random, SWITCHES), body));
        }
        return new RandomSet(clauses);
    }

    private static Condition condition(Random random, String variable) {
        String triple = pick(random, SWITCHES);
        int threshold = pick(random, THRESHOLDS);
        String reading = "\"ex:t\"(\"ex:room\", " + variable + "), " + variable;
        return switch (random.nextInt(9)) {
            case 0, 1 -> new Condition("triple" + arguments(triple), (seen, held) -> seen.contains(triple));
            case 2, 3, 4 -> new Condition("not triple" + arguments(triple), (seen, held) -> !seen.contains(triple));
            case 5 -> new Condition("not held" + arguments(triple), (seen, held) -> !held.contains(triple));
            case 6 -> new Condition("held" + arguments(triple), (seen, held) -> held.contains(triple));
            case 7 ->
                new Condition(
                        reading + " < " + threshold,
                        (seen, held) -> temperatures(seen).anyMatch(t -> t < threshold));
            default ->
                new Condition(
                        reading + " >= " + threshold,
                        (seen, held) -> temperatures(seen).anyMatch(t -> t >= threshold));
        };
    }

    private static IntStream temperatures(Set<String> board) {
        return board.stream()
                .filter(word -> word.startsWith("t="))
                .mapToInt(word -> Integer.parseInt(word.substring(2)));
    }

    private static <T> T pick(Random random, List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private static String arguments(String word) {
        return "(\"ex:room\", \"ex:" + word.charAt(0) + "\", " + word.substring(2) + ")";
    }

    /** The targets of the clauses with this verb whose bodies hold. */
    Set<String> derive(String verb, Set<String> seen, Set<String> held) {
        return clauses.stream()
                .filter(clause -> clause.verb().equals(verb))
                .filter(clause -> clause.body().stream()
                        .allMatch(condition -> condition.test().test(seen, held)))
                .map(Clause::target)
                .collect(toCollection(TreeSet::new));
    }

    @Override
    public String toString() {
        return clauses.stream()
                .map(clause -> (clause.verb().isEmpty() ? "" : clause.verb() + arguments(clause.target())) + " :- "
                        + clause.body().stream().map(Condition::text).collect(joining(", ")) + ".\n")
                .collect(joining());
    }
}
