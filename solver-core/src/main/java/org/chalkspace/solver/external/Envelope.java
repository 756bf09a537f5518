package org.chalkspace.solver.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Finds every tuple that a source can put out, however its undecided input atoms turn out, and perhaps more. */
public final class Envelope {
    /** Each of these atoms doubles the calls. */
    private static final int MOST_TRIED_ATOMS = 20;

    private static final int MOST_CANDIDATES = 100_000;

    private Envelope() {}

    /** {@code certain} picks the input atoms that are true in any case. */
    public static Set<List<Value>> of(Oracle oracle, Predicate<Value.Function> certain) {
        byte[] state = new byte[oracle.atoms().size()];
        for (int atom = 0; atom < state.length; atom++) {
            state[atom] = certain.test(oracle.atoms().get(atom)) ? Oracle.TRUE : Oracle.UNKNOWN;
        }
        Set<List<Value>> tuples = new LinkedHashSet<>();
        if (oracle.traits().answersPartially()) {
            Reply reply = oracle.ask(state);
            tuples.addAll(reply.certain());
            tuples.addAll(reply.unknown());
            return tuples;
        }
        for (int atom = 0; atom < state.length; atom++) {
            if (state[atom] == Oracle.UNKNOWN && oracle.isDirected(atom)) {
                state[atom] = oracle.mostGenerous(atom);
            }
        }
        for (int[] block : Blocks.of(oracle)) {
            long open = Arrays.stream(block)
                    .filter(atom -> state[atom] == Oracle.UNKNOWN)
                    .count();
            List<List<Value>> candidates = open > Blocks.SMALL ? candidates(oracle) : null;
            if (candidates != null) {
                return new LinkedHashSet<>(candidates);
            }
            if (open > MOST_TRIED_ATOMS) {
                throw oracle.failure(
                        "would have to be tried on every subset of " + open
                                + " undecided atoms to find its outputs; the limit is " + MOST_TRIED_ATOMS,
                        "Bind its outputs by another atom of the rule, or tag it monotonic, antimonotonic, linear or relativefinitedomain.");
            }
            Blocks.tryAll(oracle, block, state, reply -> tuples.addAll(reply.certain()));
        }
        return tuples;
    }

    /** All tuples of the input's own values, if the tags say that there are no others and they are few; else null. */
    private static @Nullable List<List<Value>> candidates(Oracle oracle) {
        List<List<Value>> tuples = List.of(List.of());
        for (int output = 0; output < oracle.source().outputs(); output++) {
            Set<Value> values = null;
            for (Traits.Tie tie : oracle.traits().ties()) {
                if (tie.bound() == Traits.Bound.AMONG && tie.output() == output) {
                    values = oracle.partsOf(tie.input(), atom -> true);
                }
            }
            if (values == null || (long) values.size() * tuples.size() > MOST_CANDIDATES) {
                return null;
            }
            List<List<Value>> longer = new ArrayList<>();
            for (List<Value> tuple : tuples) {
                values.forEach(value -> longer.add(
                        Stream.concat(tuple.stream(), Stream.of(value)).toList()));
            }
            tuples = longer;
        }
        return tuples;
    }
}
