package org.chalkspace.solver.verify;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Oracle;
import org.chalkspace.solver.nogood.CallLoops;
import org.chalkspace.solver.nogood.GroundCall;
import org.chalkspace.solver.nogood.GroundProgram;

/**
 * The part of the definition that concerns external atoms: each must be as its source says, and no smaller set may
 * satisfy the applicable rules with the external atoms evaluated anew. It relies on no property tag.
 */
final class CallCheck {
    /** Every subset of the atoms that might rest on a cycle is tried, so with more than these, minimality is not checked. */
    private static final int MOST_DOUBTFUL_ATOMS = 12;

    private final GroundProgram program;
    private final List<GroundCall> calls;
    private final BitSet model;
    private final BitSet external = new BitSet();
    private final int[] reduct;

    CallCheck(GroundProgram program, BitSet model) {
        this.program = program;
        this.calls = CallLoops.withOriginals(program);
        this.model = model;
        calls.forEach(call -> Arrays.stream(call.outputs()).forEach(external::set));
        reduct = IntStream.range(0, program.ruleCount())
                .filter(rule -> applies(rule, model, external) && trueHeads(rule).length > 0)
                .toArray();
    }

    Optional<String> fault() {
        if (!withCalls(model).equals(model)) {
            return Optional.of("an external atom is not as its source says");
        }
        BitSet needed = needed();
        int[] doubtful = model.stream()
                .filter(atom -> !needed.get(atom) && !external.get(atom))
                .toArray();
        for (int kept = 0; doubtful.length <= MOST_DOUBTFUL_ATOMS && kept < (1 << doubtful.length) - 1; kept++) {
            BitSet smaller = (BitSet) needed.clone();
            BitSet.valueOf(new long[] {kept}).stream().forEach(index -> smaller.set(doubtful[index]));
            BitSet evaluated = withCalls(smaller);
            if (Arrays.stream(reduct).allMatch(rule -> isSatisfied(rule, evaluated))) {
                return Optional.of("some atoms support themselves through an external atom");
            }
        }
        return Optional.empty();
    }

    /** The atoms, with each external atom as its source has it for them. */
    private BitSet withCalls(BitSet atoms) {
        BitSet result = (BitSet) atoms.clone();
        for (GroundCall call : calls) {
            Oracle oracle = call.advisor().oracle();
            Set<List<Value>> tuples = oracle.tuplesWith(
                    input -> call.inputs()[input] == GroundCall.FACT || atoms.get(call.inputs()[input]));
            for (int tuple = 0; tuple < call.outputs().length; tuple++) {
                result.set(call.outputs()[tuple], tuples.contains(oracle.asked().get(tuple)));
            }
        }
        return result;
    }

    /** Atoms that every model of the reduct has. */
    private BitSet needed() {
        BitSet needed = new BitSet();
        program.externals().keySet().stream().filter(model::get).forEach(needed::set);
        BitSet settled = new BitSet();
        for (int known = -1; known < needed.cardinality(); ) {
            known = needed.cardinality();
            for (GroundCall call : calls) {
                if (Arrays.stream(call.inputs()).allMatch(atom -> needed.get(atom) || !model.get(atom))) {
                    Arrays.stream(call.outputs()).forEach(settled::set);
                }
            }
            settled.stream().filter(model::get).forEach(needed::set);
            for (int rule : reduct) {
                int[] heads = trueHeads(rule);
                if ((heads.length == 1 || program.isChoice(rule)) && applies(rule, needed, settled)) {
                    Arrays.stream(heads).forEach(needed::set);
                }
            }
        }
        return needed;
    }

    private int[] trueHeads(int rule) {
        return IntStream.range(0, program.headSize(rule))
                .map(i -> program.headAtom(rule, i))
                .filter(atom -> model.get(atom) && !external.get(atom))
                .toArray();
    }

    private boolean isSatisfied(int rule, BitSet atoms) {
        IntStream heads = Arrays.stream(trueHeads(rule));
        return !applies(rule, atoms, external)
                || (program.isChoice(rule) ? heads.allMatch(atoms::get) : heads.anyMatch(atoms::get));
    }

    /** Ordinary negation keeps the value that it has in the model. An external atom counts only if it is {@code known}. */
    private boolean applies(int rule, BitSet atoms, BitSet known) {
        long sum = 0;
        for (int i = 0; i < program.bodySize(rule); i++) {
            int literal = program.bodyLiteral(rule, i);
            int atom = Math.abs(literal);
            boolean holds = external.get(atom)
                    ? known.get(atom) && atoms.get(atom) == (literal > 0)
                    : literal > 0 ? atoms.get(atom) : !model.get(atom);
            sum += holds ? program.weight(rule, i) : 0;
        }
        return sum >= program.bound(rule);
    }
}
