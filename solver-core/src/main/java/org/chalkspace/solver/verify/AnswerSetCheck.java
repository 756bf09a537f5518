package org.chalkspace.solver.verify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.GroundProgram.CostLevel;
import org.chalkspace.solver.nogood.GroundProgram.External;

/** Tests a set of atoms against the definition: it must satisfy each rule, and be a minimal model of its reduct. */
public final class AnswerSetCheck {
    private AnswerSetCheck() {}

    /** Why the atoms are not an answer set of the program; empty if they are one. */
    public static Optional<String> fault(GroundProgram program, BitSet atoms) {
        if (atoms.get(0) || atoms.length() > program.atomCount() + 1) {
            return Optional.of("atom " + (atoms.get(0) ? 0 : atoms.length() - 1) + " is not in the program");
        }
        Reduct reduct = new Reduct();
        BitSet defined = new BitSet();
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            List<Integer> trueHeads = new ArrayList<>();
            for (int i = 0; i < program.headSize(rule); i++) {
                int atom = program.headAtom(rule, i);
                defined.set(atom);
                if (atoms.get(atom)) {
                    trueHeads.add(atom);
                }
            }
            if (bodyHolds(program, rule, atoms)) {
                if (trueHeads.isEmpty() && !program.isChoice(rule)) {
                    return Optional.of("ground rule " + (rule + 1) + " is violated");
                }
                reduce(program, rule, trueHeads, atoms, reduct);
            }
        }
        for (Map.Entry<Integer, External> external : program.externals().entrySet()) {
            int atom = external.getKey();
            if (!defined.get(atom) && external.getValue() == External.TRUE && !atoms.get(atom)) {
                return Optional.of("external atom " + atom + " must be true");
            }
            if (!defined.get(atom) && external.getValue() != External.FALSE && atoms.get(atom)) {
                reduct.add(List.of(atom), List.of(), 0);
            }
        }
        return reduct.droppableAtom(atoms)
                .map(atom -> "atom " + atom + " is true but not derived")
                .or(() -> program.calls().isEmpty() ? Optional.empty() : new CallCheck(program, atoms).fault());
    }

    /** The cost of the atoms at each priority, highest first. */
    public static List<Long> costs(GroundProgram program, BitSet atoms) {
        List<Long> costs = new ArrayList<>();
        for (CostLevel level : program.costLevels()) {
            long cost = 0;
            for (int i = 0; i < level.size(); i++) {
                cost += holds(level.literal(i), atoms) ? level.weight(i) : 0;
            }
            costs.add(cost);
        }
        return costs;
    }

    private static boolean bodyHolds(GroundProgram program, int rule, BitSet atoms) {
        long sum = 0;
        for (int i = 0; i < program.bodySize(rule); i++) {
            sum += holds(program.bodyLiteral(rule, i), atoms) ? program.weight(rule, i) : 0;
        }
        return sum >= program.bound(rule);
    }

    /** Negative literals are replaced by their values, and false atoms are left out: no smaller model has them. */
    private static void reduce(GroundProgram program, int rule, List<Integer> trueHeads, BitSet atoms, Reduct reduct) {
        List<Reduct.Term> body = new ArrayList<>();
        long bound = Math.max(0, program.bound(rule));
        for (int i = 0; i < program.bodySize(rule); i++) {
            int literal = program.bodyLiteral(rule, i);
            if (literal > 0 && atoms.get(literal)) {
                body.add(new Reduct.Term(literal, program.weight(rule, i)));
            } else if (holds(literal, atoms)) {
                bound -= program.weight(rule, i);
            }
        }
        if (program.isChoice(rule)) {
            for (int atom : trueHeads) {
                reduct.add(List.of(atom), body, bound);
            }
        } else {
            reduct.add(trueHeads.stream().distinct().toList(), body, bound);
        }
    }

    private static boolean holds(int literal, BitSet atoms) {
        return atoms.get(Math.abs(literal)) == (literal > 0);
    }
}
