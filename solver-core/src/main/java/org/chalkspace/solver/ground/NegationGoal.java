package org.chalkspace.solver.ground;

import java.util.BitSet;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.term.TermTable;

/** An atom under one or two {@code not}. */
final class NegationGoal extends Goal {
    private final Formulas formulas;
    private final Sign sign;
    private final Pattern.Compound atom;
    private final Domain domain;

    NegationGoal(Workspace workspace, Sign sign, Pattern.Compound atom) {
        super(atom.variables);
        this.formulas = workspace.formulas;
        this.sign = sign;
        this.atom = atom;
        this.domain = workspace.atoms.domain(atom.symbol);
    }

    @Override
    boolean isReady(BitSet bound) {
        return Slots.areIn(bound, variables);
    }

    @Override
    double cost(BitSet bound) {
        return FILTER;
    }

    @Override
    Step step(BitSet bound) {
        // An absent atom need not enter the table, unless absence must be told from an undefined operation.
        boolean peek = domain.isFinished() && isAlwaysDefined(atom);
        return new Step() {
            @Override
            boolean first(int[] values) {
                int term = peek ? atom.find(values) : atom.evaluate(values);
                return term == TermTable.NONE
                        ? peek && offer(sign == Sign.NOT ? Formulas.TRUE : Formulas.FALSE)
                        : offer(formulas.ofAtom(sign, term));
            }
        };
    }

    private static boolean isAlwaysDefined(Pattern pattern) {
        if (pattern instanceof Pattern.Compound compound) {
            for (Pattern argument : compound.arguments) {
                if (!isAlwaysDefined(argument)) {
                    return false;
                }
            }
            return true;
        }
        return pattern instanceof Pattern.Variable
                || (pattern instanceof Pattern.Fixed && pattern.evaluate(Slots.NONE) != TermTable.NONE);
    }

    @Override
    boolean isCertain() {
        return domain.isCertain();
    }

    @Override
    void declareReads(Task.Dependencies dependencies) {
        dependencies.reads(domain, false);
    }
}
