package org.chalkspace.solver.external;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Value;

/**
 * A random program over {@code p/1}, {@code q/1} and {@code r/1}, which also knows its answer sets by the definition of
 * the FLP semantics. An interpretation is a set of bits, one for each ground atom.
 */
final class RandomHexProgram {
    static final List<Value.Function> ATOMS = Stream.of("p", "q", "r")
            .flatMap(name -> IntStream.rangeClosed(1, RandomSource.VALUES)
                    .mapToObj(value -> new Value.Function(name, new Value.Int(value))))
            .toList();

    /** Stands for the variable X among the arguments 1 to 3. */
    private static final int X = 0;

    private interface Condition {
        boolean holds(int interpretation, int x);
    }

    private record GroundRule(int head, boolean choice, IntPredicate body) {
        /** A choice asks a smaller model to keep what the candidate chose. */
        boolean isSatisfied(int candidate, int model) {
            return !body.test(model) || (choice ? (candidate & head & ~model) == 0 : (model & head) != 0);
        }
    }

    private final Random random;
    private final List<RandomSource> sources;
    private final List<GroundRule> rules = new ArrayList<>();
    private final StringBuilder text =
            new StringBuilder("#show p/1. #show q/1. #show r/1. d(1..3). each :- p(1), q(1), r(1).\n");

    RandomHexProgram(Random random) {
        this.random = random;
        sources = List.of(RandomSource.of("f", random), RandomSource.of("g", random));
        for (int left = 1 + random.nextInt(6); left > 0; left--) {
            addRule();
        }
    }

    private void addRule() {
        boolean ground = random.nextInt(3) == 0;
        List<String> body = new ArrayList<>();
        List<Condition> conditions = new ArrayList<>();
        boolean bound = false;
        for (int left = random.nextInt(4); left > 0; left--) {
            int argument = ground || random.nextInt(4) == 0 ? 1 + random.nextInt(RandomSource.VALUES) : X;
            boolean negated = random.nextInt(3) == 0;
            StringBuilder literal = new StringBuilder(negated ? "not " : "");
            Condition condition = condition(argument, literal);
            body.add(literal.toString());
            conditions.add((interpretation, x) -> condition.holds(interpretation, x) != negated);
            bound |= argument == X && !negated;
        }
        if (!bound || random.nextInt(3) == 0) {
            body.add("d(X)");
        }
        boolean choice = random.nextInt(4) == 0;
        int size = choice ? 1 : List.of(0, 1, 1, 1, 1, 1, 1, 2).get(random.nextInt(8));
        int[] predicates = random.ints(size, 0, 3).toArray();
        int[] arguments = random.ints(size, 1, RandomSource.VALUES + 1)
                .map(value -> ground || random.nextInt(4) == 0 ? value : X)
                .toArray();
        String head = IntStream.range(0, size)
                .mapToObj(i -> name(predicates[i]) + "(" + term(arguments[i]) + ")")
                .collect(joining(" | "));
        text.append(choice ? "{" + head + "}" : head)
                .append(" :- ")
                .append(String.join(", ", body))
                .append(".\n");
        IntStream.rangeClosed(1, RandomSource.VALUES)
                .forEach(x -> rules.add(new GroundRule(
                        IntStream.range(0, size)
                                .map(i -> bit(arguments[i], x) << (RandomSource.VALUES * predicates[i]))
                                .reduce(0, (left, right) -> left | right),
                        choice,
                        tabulate(conditions, x))));
    }

    private static IntPredicate tabulate(List<Condition> body, int x) {
        BitSet holds = new BitSet();
        holds.set(0, 1 << ATOMS.size());
        body.forEach(condition -> IntStream.range(0, 1 << ATOMS.size())
                .filter(interpretation -> !condition.holds(interpretation, x))
                .forEach(holds::clear));
        return holds::get;
    }

    /** Makes up an atom or an external atom, and writes it. */
    private Condition condition(int argument, StringBuilder literal) {
        int first = random.nextInt(3);
        int second = random.nextInt(3);
        int kind = random.nextInt(6);
        if (kind < 2) {
            literal.append(name(first)).append('(').append(term(argument)).append(')');
            return (interpretation, x) -> (extension(interpretation, first) & bit(argument, x)) != 0;
        }
        if (kind == 2) {
            literal.append("&upTo[")
                    .append(first + 1)
                    .append("](")
                    .append(term(argument))
                    .append(')');
            return (interpretation, x) -> (argument == X ? x : argument) <= first + 1;
        }
        RandomSource source = sources.get(random.nextInt(sources.size()));
        literal.append("&%s[%s,%s](%s)".formatted(source.name(), name(first), name(second), term(argument)));
        return (interpretation, x) ->
                (source.outputs().applyAsInt(extension(interpretation, first), extension(interpretation, second))
                                & bit(argument, x))
                        != 0;
    }

    private static String name(int predicate) {
        return ATOMS.get(predicate * RandomSource.VALUES).name();
    }

    private static String term(int argument) {
        return argument == X ? "X" : Integer.toString(argument);
    }

    private static int bit(int argument, int x) {
        return 1 << ((argument == X ? x : argument) - 1);
    }

    private static int extension(int interpretation, int predicate) {
        return (interpretation >> (RandomSource.VALUES * predicate)) & ((1 << RandomSource.VALUES) - 1);
    }

    Plugin plugin() {
        ExternalSource upTo = ExternalSource.of(
                "upTo",
                List.of(ExternalSource.Input.CONSTANT),
                1,
                call -> LongStream.rangeClosed(1, ((Value.Int) call.inputs().get(0)).value())
                        .forEach(value -> call.output(new Value.Int(value))));
        return () -> List.of(sources.get(0).source(), sources.get(1).source(), upTo);
    }

    /** The answer sets, with these atoms added as facts. */
    Set<Set<Value>> answerSets(int facts) {
        return IntStream.range(0, 1 << ATOMS.size())
                .filter(candidate -> (candidate & facts) == facts && isAnswerSet(candidate, facts))
                .mapToObj(answer -> IntStream.range(0, ATOMS.size())
                        .filter(atom -> (answer >> atom & 1) != 0)
                        .<Value>mapToObj(ATOMS::get)
                        .collect(toSet()))
                .collect(toSet());
    }

    private boolean isAnswerSet(int candidate, int facts) {
        if (!isModelOfReduct(candidate, candidate)) {
            return false;
        }
        for (int smaller = candidate - 1; smaller >= 0; smaller--) {
            smaller &= candidate;
            if ((smaller & facts) == facts && isModelOfReduct(candidate, smaller)) {
                return false;
            }
        }
        return true;
    }

    private boolean isModelOfReduct(int candidate, int model) {
        for (GroundRule rule : rules) {
            if (rule.body().test(candidate) && !rule.isSatisfied(candidate, model)) {
                return false;
            }
        }
        return true;
    }

    String text() {
        return text.toString();
    }

    @Override
    public String toString() {
        return text
                + sources.stream()
                        .map(source -> "% &" + source.name() + source.tags())
                        .collect(joining("\n"));
    }
}
