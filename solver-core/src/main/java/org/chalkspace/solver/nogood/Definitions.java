package org.chalkspace.solver.nogood;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import org.chalkspace.solver.nogood.GroundProgram.External;

/**
 * Gives each atom and each body its literal. A fact is true and an atom without rules is false. An atom with a single
 * normal rule takes the literal of that rule's body, so chains of definitions cost no variables.
 */
final class Definitions {
    private static final int NO_RULE = -1;
    private static final int OPEN_CHOICE = -2;
    private static final int FACT = -3;

    private static final int UNKNOWN = -1;
    private static final int IN_PROGRESS = -2;

    private final GroundProgram program;
    private final Constraints constraints;
    private final Gates gates;
    /** For each atom, its only rule, or else one of the three marks. */
    private final int[] definitions;

    private final BitSet freeExternals = new BitSet();
    private final int[] atomLiterals;
    private final int[] bodyLiterals;
    /** Pairs of an atom and the next literal to look at in its rule. */
    private final IntList path = new IntList();

    private final IntList inputs = new IntList();

    Definitions(GroundProgram program, Constraints constraints, Gates gates) {
        this.program = program;
        this.constraints = constraints;
        this.gates = gates;
        definitions = filled(program.atomCount() + 1, NO_RULE);
        atomLiterals = filled(program.atomCount() + 1, UNKNOWN);
        bodyLiterals = filled(program.ruleCount(), UNKNOWN);
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            noteRule(rule);
        }
        for (Map.Entry<Integer, External> external : program.externals().entrySet()) {
            noteExternal(external.getKey(), external.getValue());
        }
    }

    private static int[] filled(int size, int value) {
        int[] array = new int[size];
        Arrays.fill(array, value);
        return array;
    }

    private void noteRule(int rule) {
        boolean normal = program.headSize(rule) == 1 && !program.isChoice(rule);
        for (int i = 0; i < program.headSize(rule); i++) {
            int atom = program.headAtom(rule, i);
            if (normal && program.bound(rule) <= 0) {
                definitions[atom] = FACT;
            } else if (definitions[atom] != FACT) {
                definitions[atom] = normal && definitions[atom] == NO_RULE ? rule : OPEN_CHOICE;
            }
        }
    }

    private void noteExternal(int atom, External value) {
        if (definitions[atom] == NO_RULE && value != External.FALSE) {
            definitions[atom] = value == External.TRUE ? FACT : OPEN_CHOICE;
            freeExternals.set(atom, value == External.FREE);
        }
    }

    boolean isFact(int atom) {
        return definitions[atom] == FACT;
    }

    /** Whether the atom may hold only if the body of one of its rules does. */
    boolean needsSupport(int atom) {
        return !isFact(atom) && !freeExternals.get(atom);
    }

    int literal(int programLiteral) {
        if (atomLiterals[Math.abs(programLiteral)] == UNKNOWN) {
            resolve(Math.abs(programLiteral));
        }
        return Literals.ofProgram(programLiteral, atomLiterals);
    }

    int body(int rule) {
        for (int i = 0; i < program.bodySize(rule); i++) {
            literal(program.bodyLiteral(rule, i));
        }
        return resolvedBody(rule);
    }

    private void resolve(int root) {
        enter(root);
        while (!path.isEmpty()) {
            int next = path.pop();
            int atom = path.last();
            int rule = definitions[atom];
            if (next < program.bodySize(rule)) {
                path.add(next + 1);
                enter(Math.abs(program.bodyLiteral(rule, next)));
            } else {
                path.pop();
                int body = resolvedBody(rule);
                if (atomLiterals[atom] == IN_PROGRESS) {
                    atomLiterals[atom] = body;
                }
            }
        }
    }

    private void enter(int atom) {
        int state = atomLiterals[atom];
        if (state == IN_PROGRESS || (state == UNKNOWN && definitions[atom] == OPEN_CHOICE)) {
            // A cycle of definitions is cut by giving one of its atoms a variable.
            atomLiterals[atom] = constraints.newVariable(false);
        } else if (state == UNKNOWN && definitions[atom] < 0) {
            atomLiterals[atom] = isFact(atom) ? Literals.TRUE : Literals.FALSE;
        } else if (state == UNKNOWN) {
            atomLiterals[atom] = IN_PROGRESS;
            path.add(atom);
            path.add(0);
        }
    }

    private int resolvedBody(int rule) {
        if (bodyLiterals[rule] == UNKNOWN) {
            bodyLiterals[rule] = program.hasWeightBody(rule) ? weightBody(rule) : normalBody(rule);
        }
        return bodyLiterals[rule];
    }

    private int normalBody(int rule) {
        inputs.clear();
        for (int i = 0; i < program.bodySize(rule); i++) {
            inputs.add(Literals.ofProgram(program.bodyLiteral(rule, i), atomLiterals));
        }
        return gates.and(inputs);
    }

    private int weightBody(int rule) {
        WeightedSum.Builder sum = new WeightedSum.Builder();
        for (int i = 0; i < program.bodySize(rule); i++) {
            sum.add(Literals.ofProgram(program.bodyLiteral(rule, i), atomLiterals), program.weight(rule, i));
        }
        return gates.atLeast(sum.build(), program.bound(rule));
    }
}
