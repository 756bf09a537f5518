package org.chalkspace.solver.ground;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Sign;

/**
 * Lets an aggregate that is not convex take part in a positive loop, after Alviano, Faber and Gebser, "Rewriting
 * recursive aggregates in answer set programming" (2015).
 *
 * <p>The aggregate must hold in every smaller model that would do without its atom, and {@code not a} cannot say that
 * {@code a} is false in such a model. So each atom on the loop gets a twin that a disjunction makes true wherever the atom
 * is missing. The aggregate's atom makes all twins true, so they add no answer sets.
 */
final class Saturation {
    private final Atoms atoms;
    private final Formulas formulas;
    private final int atom;
    private final Map<Integer, Integer> twins = new HashMap<>();

    Saturation(Workspace workspace) {
        atoms = workspace.atoms;
        formulas = workspace.formulas;
        atom = atoms.auxiliary();
    }

    /** The aggregate's atom, for the caller to define. */
    int atom() {
        return atom;
    }

    /** A literal that says that none of the conjunctions holds. */
    int fails(List<IntList> conjunctions) {
        IntList each = new IntList();
        for (IntList conjunction : conjunctions) {
            IntList some = new IntList();
            for (int i = 0; i < conjunction.size(); i++) {
                int literal = conjunction.get(i);
                some.add(literal > 0 && atoms.mayLoop(literal) ? twin(literal) : formulas.not(literal));
            }
            each.add(formulas.or(some));
        }
        return formulas.and(each);
    }

    private int twin(int original) {
        Integer twin = twins.get(original);
        if (twin == null) {
            twin = atoms.auxiliary();
            twins.put(original, twin);
            formulas.rule(twin, -original);
            formulas.rule(twin, atom);
            formulas.disjunction(new int[] {twin, original}, formulas.signed(Sign.NOT_NOT, atom));
        }
        return twin;
    }
}
