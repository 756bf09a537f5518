package org.chalkspace.solver.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;

/**
 * A made-up source {@code &name[p,q](X)} over the numbers 1 to 3, with a random choice of the tags that are true of it.
 * The two extensions are sets of bits, and so is the set of outputs.
 */
record RandomSource(String name, IntBinaryOperator outputs, List<String> tags, boolean teaches) {
    static final int VALUES = 3;
    private static final int ALL = (1 << VALUES) - 1;

    static RandomSource of(String name, Random random) {
        int[] table = random.ints(1 << (2 * VALUES), 0, ALL + 1).toArray();
        IntBinaryOperator arbitrary = (first, second) -> table[first << VALUES | second];
        IntBinaryOperator rare = (first, second) ->
                arbitrary.applyAsInt(first, second) & table[second << VALUES | first] & table[ALL & ~first];
        RandomSource kind = switch (random.nextInt(8)) {
            case 0 ->
                tagged(
                        (first, second) -> first & ~second,
                        "monotonic 0",
                        "antimonotonic 1",
                        "tuplelevellinear",
                        "relativefinitedomain 0 0");
            case 1 -> tagged((first, second) -> first | (second >> 1), "monotonic", "atomlevellinear");
            case 2 -> tagged((first, second) -> first ^ second, "tuplelevellinear");
            case 3 ->
                tagged((first, second) -> Integer.lowestOneBit(arbitrary.applyAsInt(first, second)), "functional");
            case 4 ->
                tagged((first, second) -> overSubsets(first, some -> rare.applyAsInt(some, second)), "monotonic 0");
            case 5 ->
                tagged(
                        (first, second) -> overSubsets(
                                ALL & ~first, one -> overSubsets(ALL & ~second, other -> rare.applyAsInt(one, other))),
                        "antimonotonic");
            case 6 ->
                tagged((first, second) -> second & arbitrary.applyAsInt(first, second), "relativefinitedomain 1 0");
            default -> tagged(arbitrary);
        };
        List<String> tags = new ArrayList<>(List.of("finitedomain"));
        kind.tags.stream().filter(tag -> random.nextInt(3) > 0).forEach(tags::add);
        if (random.nextInt(3) == 0) {
            tags.add("providespartialanswer");
        }
        if (random.nextInt(10) == 0) {
            tags.add("nolearning");
        }
        int[] outputs = IntStream.range(0, table.length)
                .map(both -> kind.outputs.applyAsInt(both >> VALUES, both & ALL))
                .toArray();
        return new RandomSource(
                name, (first, second) -> outputs[first << VALUES | second], tags, random.nextInt(4) == 0);
    }

    private static RandomSource tagged(IntBinaryOperator outputs, String... tags) {
        return new RandomSource("", outputs, List.of(tags), false);
    }

    private static IntStream subsets(int set) {
        return IntStream.rangeClosed(0, set).filter(subset -> (subset & ~set) == 0);
    }

    private static int overSubsets(int set, IntUnaryOperator outputs) {
        return subsets(set).map(outputs).reduce(0, (left, right) -> left | right);
    }

    ExternalSource source() {
        return ExternalSource.of(
                        name,
                        List.of(ExternalSource.Input.PREDICATE, ExternalSource.Input.PREDICATE),
                        1,
                        this::evaluate)
                .with(tags.toArray(String[]::new));
    }

    private void evaluate(ExternalSource.Call call) {
        int first = bits(call.trueAtoms(0));
        int second = bits(call.trueAtoms(1));
        int[] completions = subsets(bits(call.unknownAtoms(0)))
                .flatMap(one -> subsets(bits(call.unknownAtoms(1)))
                        .map(other -> outputs.applyAsInt(first | one, second | other)))
                .toArray();
        for (int value = 1; value <= VALUES; value++) {
            int bit = 1 << (value - 1);
            long holding =
                    Arrays.stream(completions).filter(set -> (set & bit) != 0).count();
            if (holding == completions.length) {
                call.output(new Value.Int(value));
            } else if (holding > 0) {
                call.outputUnknown(new Value.Int(value));
            }
            if (teaches && completions.length == 1) {
                call.learn(
                        atoms(call, first, second),
                        atoms(call, ~first, ~second),
                        List.of(new Value.Int(value)),
                        holding == 1);
            }
        }
    }

    private static List<Value.Function> atoms(ExternalSource.Call call, int... extensions) {
        List<Value.Function> atoms = new ArrayList<>();
        for (int input = 0; input < extensions.length; input++) {
            for (int value = 1; value <= VALUES; value++) {
                if (((extensions[input] >> (value - 1)) & 1) != 0) {
                    atoms.add(new Value.Function(call.inputs().get(input).toString(), new Value.Int(value)));
                }
            }
        }
        return atoms;
    }

    private static int bits(List<Value.Function> atoms) {
        return atoms.stream()
                .mapToInt(atom -> 1 << (((Value.Int) atom.arguments().get(0)).value() - 1))
                .sum();
    }
}
