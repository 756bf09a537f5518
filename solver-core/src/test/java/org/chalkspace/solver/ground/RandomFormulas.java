package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Relation;

/** Makes small programs in which everything is recursive, each with its meaning as a formula after Ferraris. */
final class RandomFormulas {
    private static final int ATOMS = 4;

    /** Whether a formula's reduct by {@code there} holds in its subset {@code here}. Sets are bit masks. */
    private interface Meaning {
        boolean holds(int here, int there);
    }

    private record Formula(String text, Meaning meaning) {
        boolean holds(int here, int there) {
            return meaning.holds(there, there) && meaning.holds(here, there);
        }
    }

    private record Tuple(int weight, int tag) {}

    private final Random random;
    private final boolean onePredicate;
    private final List<Formula> rules;

    RandomFormulas(long seed) {
        random = new Random(seed * 7919);
        onePredicate = seed % 2 == 0;
        rules = some(2, 6, this::rule);
    }

    String text() {
        return join(rules, "\n");
    }

    /** The answer sets, by trying every set and every subset of it. */
    List<String> answers() {
        return IntStream.range(0, 1 << ATOMS)
                .filter(there -> all(rules, there, there))
                .filter(there ->
                        IntStream.range(0, there).noneMatch(here -> (here & ~there) == 0 && all(rules, here, there)))
                .mapToObj(this::describe)
                .sorted()
                .toList();
    }

    private String describe(int set) {
        return IntStream.range(0, ATOMS)
                .filter(atom -> (set >> atom & 1) != 0)
                .mapToObj(this::name)
                .collect(Collectors.joining(" ", "{", "}"));
    }

    private String name(int atom) {
        return onePredicate ? "p(" + atom + ")" : "p" + atom;
    }

    private Formula rule() {
        Formula head = head();
        List<Formula> body = some(head.text().isEmpty() ? 1 : 0, 2, this::bodyLiteral);
        return new Formula(
                head.text() + (body.isEmpty() ? "" : " :- " + join(body, "; ")) + ".",
                (here, there) -> !all(body, here, there) || head.holds(here, there));
    }

    private Formula head() {
        Formula atom = atom();
        return switch (random.nextInt(10)) {
            case 0 -> new Formula("", (here, there) -> false);
            case 1, 2 ->
                new Formula(
                        "{" + atom.text() + "}", (here, there) -> atom.holds(here, there) || !atom.holds(there, there));
            case 3, 4 -> disjunction();
            default -> atom;
        };
    }

    private Formula disjunction() {
        List<Formula> elements = some(1, 3, () -> {
            Formula atom = atom();
            List<Formula> condition = some(0, 2, this::literal);
            return new Formula(
                    atom.text() + (condition.isEmpty() ? "" : " : " + join(condition, ", ")),
                    (here, there) ->
                            all(condition, there, there) && (!all(condition, here, there) || atom.holds(here, there)));
        });
        return new Formula(
                join(elements, "; "), (here, there) -> elements.stream().anyMatch(each -> each.holds(here, there)));
    }

    private Formula bodyLiteral() {
        return switch (random.nextInt(5)) {
            case 0, 1 -> signed(aggregate());
            case 2 -> conditional();
            default -> literal();
        };
    }

    private Formula conditional() {
        Formula literal = literal();
        List<Formula> condition = some(1, 2, this::literal);
        return new Formula(
                literal.text() + " : " + join(condition, ", "),
                (here, there) -> !all(condition, here, there) || literal.holds(here, there));
    }

    private Formula aggregate() {
        AggregateFunction function = oneOf(AggregateFunction.values());
        List<Tuple> tuples = new ArrayList<>();
        List<Formula> elements = some(1, 4, () -> {
            Tuple tuple = new Tuple(random.nextInt(6) - 2, random.nextInt(2));
            tuples.add(tuple);
            List<Formula> condition = some(1, 2, this::literal);
            return new Formula(
                    tuple.weight() + "," + tuple.tag() + " : " + join(condition, ", "),
                    (here, there) -> all(condition, here, there));
        });
        Relation right = oneOf(Relation.values());
        Relation left = oneOf(Relation.values());
        int upper = random.nextInt(5) - 1;
        int lower = random.nextInt(5) - 1;
        boolean hasLeft = random.nextInt(3) == 0;
        String text = (hasLeft ? lower + " " + left.symbol() + " " : "") + function.symbol() + " { "
                + join(elements, "; ") + " } " + right.symbol() + " " + upper;
        return new Formula(text, (here, there) -> {
            int value = valueOf(
                    function,
                    IntStream.range(0, elements.size())
                            .filter(i -> elements.get(i).holds(here, there))
                            .mapToObj(tuples::get)
                            .distinct()
                            .mapToInt(Tuple::weight));
            return right.holds(Integer.compare(value, upper))
                    && (!hasLeft || left.holds(Integer.compare(lower, value)));
        });
    }

    private static int valueOf(AggregateFunction function, IntStream weights) {
        return switch (function) {
            case COUNT -> (int) weights.count();
            case SUM -> weights.sum();
            case SUM_PLUS -> weights.filter(weight -> weight > 0).sum();
            case MIN -> weights.min().orElse(Integer.MAX_VALUE);
            case MAX -> weights.max().orElse(Integer.MIN_VALUE);
        };
    }

    private <T> T oneOf(T[] choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Formula literal() {
        return signed(atom());
    }

    private Formula signed(Formula formula) {
        return switch (random.nextInt(7)) {
            case 0 -> not(formula);
            case 1 -> not(not(formula));
            default -> formula;
        };
    }

    private static Formula not(Formula formula) {
        return new Formula("not " + formula.text(), (here, there) -> !formula.holds(there, there));
    }

    private Formula atom() {
        int atom = random.nextInt(ATOMS);
        return new Formula(name(atom), (here, there) -> (here >> atom & 1) != 0);
    }

    private List<Formula> some(int least, int most, Supplier<Formula> maker) {
        return Stream.generate(maker).limit(random.nextInt(least, most + 1)).toList();
    }

    private static boolean all(List<Formula> formulas, int here, int there) {
        return formulas.stream().allMatch(formula -> formula.holds(here, there));
    }

    private static String join(List<Formula> formulas, String separator) {
        return formulas.stream().map(Formula::text).collect(Collectors.joining(separator));
    }
}
