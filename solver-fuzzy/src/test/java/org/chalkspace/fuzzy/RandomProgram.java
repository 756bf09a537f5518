package org.chalkspace.fuzzy;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A small ground program, and its meaning by the definition. It shares no code with the solver. */
final class RandomProgram {
    /** Constants are multiples of a quarter, which doubles hold exactly. */
    static final int STEPS = 4;

    private static final double TOLERANCE = 1e-9;

    /** The text of a body, and its degree given the positive atoms and the negated ones. */
    private record Body(String text, ToDoubleBiFunction<double[], double[]> degree) {}

    /** With a negative head it is a constraint. */
    record Rule(int head, double bound, Body body) {}

    final List<String> atoms;
    final List<Rule> rules = new ArrayList<>();
    final boolean hasProducts;
    final SplittableRandom random;

    RandomProgram(long seed) {
        random = new SplittableRandom(seed);
        hasProducts = random.nextInt(5) == 0;
        // Atoms of one predicate are stratified, if at all, only once they are ground.
        int predicates = 1 + random.nextInt(4);
        atoms = IntStream.range(0, 2 + random.nextInt(3))
                .mapToObj(atom -> "p" + atom % predicates + "(" + atom + ")")
                .toList();
        for (int left = 2 + random.nextInt(6); left > 0; left--) {
            rules.add(new Rule(random.nextInt(8) == 0 ? -1 : random.nextInt(atoms.size()), constant(), body(2)));
        }
    }

    /** {@code -Dchalkspace.seeds=0..9999} picks others, and {@code =17} replays one. */
    static LongStream seeds(int count) {
        String[] range =
                System.getProperty("chalkspace.seeds", "0.." + (count - 1)).split("\\.\\.", -1);
        return LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]));
    }

    private double constant() {
        return random.nextInt(STEPS + 1) / (double) STEPS;
    }

    private Body body(int depth) {
        int atom = random.nextInt(atoms.size());
        String name = atoms.get(atom);
        double constant = constant();
        return switch (random.nextInt(depth == 0 ? 11 : 17)) {
            case 0, 1, 2, 3 -> new Body(name, (positive, negated) -> positive[atom]);
            case 4, 5, 6 -> new Body("not " + name, (positive, negated) -> 1 - negated[atom]);
            case 7 -> new Body("#godel(" + name + ")", (positive, negated) -> negated[atom] == 0 ? 1 : 0);
            case 8 -> new Body("not not " + name, (positive, negated) -> negated[atom]);
            case 9, 10 -> new Body(Double.toString(constant), (positive, negated) -> constant);
            default -> norm(body(depth - 1), body(depth - 1));
        };
    }

    private Body norm(Body first, Body second) {
        String name = List.of("#min", "#luk", "#prod").get(random.nextInt(hasProducts ? 3 : 2));
        return new Body(name + "(" + first.text + ", " + second.text + ")", (positive, negated) -> {
            double x = first.degree.applyAsDouble(positive, negated);
            double y = second.degree.applyAsDouble(positive, negated);
            return switch (name) {
                case "#min" -> Math.min(x, y);
                case "#luk" -> Math.max(0, x + y - 1);
                default -> x * y;
            };
        });
    }

    /** The rule without its full stop. */
    String text(Rule rule) {
        return (rule.head < 0 ? Double.toString(rule.bound) : atoms.get(rule.head)) + " :- " + rule.body.text;
    }

    String text(List<Rule> some) {
        return some.stream().map(rule -> text(rule) + ".\n").collect(joining());
    }

    List<Double> degrees(Map<String, BigDecimal> answer) {
        return atoms.stream()
                .map(atom -> answer.getOrDefault(atom, BigDecimal.ZERO).doubleValue())
                .toList();
    }

    /** Whether the degrees break none of these rules' constraints, and are the least fixpoint of their reduct. */
    boolean isAnswer(List<Double> degrees, List<Rule> some) {
        double[] guess = degrees.stream().mapToDouble(Double::doubleValue).toArray();
        double[] least = new double[guess.length];
        for (boolean rose = true; rose; ) {
            rose = false;
            for (Rule rule : some) {
                double degree = rule.body.degree.applyAsDouble(least, guess);
                if (rule.head < 0 && degree > rule.bound + TOLERANCE) {
                    return false;
                }
                if (rule.head >= 0 && degree > least[rule.head] + TOLERANCE) {
                    least[rule.head] = degree;
                    rose = true;
                }
            }
        }
        return IntStream.range(0, guess.length).allMatch(atom -> Math.abs(least[atom] - guess[atom]) < 10 * TOLERANCE);
    }

    /** Tries every point of the grid. */
    List<List<Double>> answersOnTheGrid() {
        List<List<Double>> answers = new ArrayList<>();
        for (int point = 0; point < Math.pow(STEPS + 1, atoms.size()); point++) {
            List<Double> degrees = new ArrayList<>();
            for (int rest = point; degrees.size() < atoms.size(); rest /= STEPS + 1) {
                degrees.add(rest % (STEPS + 1) / (double) STEPS);
            }
            if (isAnswer(degrees, rules)) {
                answers.add(degrees);
            }
        }
        return answers;
    }
}
