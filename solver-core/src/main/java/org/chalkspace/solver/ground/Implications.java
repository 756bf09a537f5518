package org.chalkspace.solver.ground;

import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Sign;

/** One instance of a conditional literal: for each key, if a premise holds then so must a consequence. */
final class Implications {
    private final Workspace workspace;
    private final Cases premises;
    private final Cases consequences;

    /** How many certain premises have no consequence, and how many premises have no certain one. */
    private int broken;

    private int unproven;

    Implications(Workspace workspace) {
        this.workspace = workspace;
        premises = new Cases(workspace.monitor);
        consequences = new Cases(workspace.monitor);
    }

    /** Returns whether the key is new. */
    boolean addPremise(int key, IntList condition) {
        Cases.Change change = premises.add(key, condition);
        boolean isNew = change == Cases.Change.NEW_CERTAIN || change == Cases.Change.NEW_POSSIBLE;
        boolean nowCertain = change == Cases.Change.NEW_CERTAIN || change == Cases.Change.BECAME_CERTAIN;
        unproven += isNew ? 1 : 0;
        broken += nowCertain && consequences.find(key) == TupleTable.ABSENT ? 1 : 0;
        return isNew;
    }

    /** Adds a consequence for a key that has a premise. */
    void addConsequence(int key, IntList condition) {
        Cases.Change change = consequences.add(key, condition);
        boolean isNew = change == Cases.Change.NEW_CERTAIN || change == Cases.Change.NEW_POSSIBLE;
        boolean nowCertain = change == Cases.Change.NEW_CERTAIN || change == Cases.Change.BECAME_CERTAIN;
        unproven -= nowCertain ? 1 : 0;
        broken -= isNew && premises.isCertain(premises.find(key)) ? 1 : 0;
    }

    boolean isPossible() {
        return broken == 0;
    }

    boolean isProven() {
        return unproven == 0;
    }

    int literal() {
        if (!isPossible()) {
            return Formulas.FALSE;
        }
        IntList all = new IntList();
        for (int premise = 0; premise < premises.size(); premise++) {
            int found = consequences.find(premises.key(premise));
            int consequence =
                    found == TupleTable.ABSENT ? Formulas.FALSE : consequences.literal(found, workspace.formulas);
            if (consequence != Formulas.TRUE) {
                all.add(implication(premise, consequence));
            }
        }
        return workspace.formulas.and(all);
    }

    private int implication(int premise, int consequence) {
        Formulas formulas = workspace.formulas;
        if (consequence < 0 || !premises.mayLoop(premise, workspace.atoms)) {
            return formulas.or(IntList.of(consequence, formulas.not(premises.literal(premise, formulas))));
        }
        IntList all = new IntList();
        for (IntList conjunction : premises.conjunctions(premise)) {
            all.add(loopingImplication(conjunction, consequence));
        }
        return formulas.and(all);
    }

    /** On a loop, an implication also holds in a smaller model that lacks an atom of its premise. */
    private int loopingImplication(IntList premise, int consequence) {
        Formulas formulas = workspace.formulas;
        int implication = workspace.atoms.auxiliary();
        formulas.rule(implication, consequence);
        for (int i = 0; i < premise.size(); i++) {
            int literal = premise.get(i);
            formulas.rule(implication, formulas.not(literal));
            if (literal > 0 && workspace.atoms.mayLoop(literal)) {
                formulas.disjunction(new int[] {implication, literal}, formulas.signed(Sign.NOT_NOT, consequence));
            }
        }
        return implication;
    }
}
