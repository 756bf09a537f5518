package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.term.TermTable;

/**
 * A disjunction with conditions. An element satisfies it if its condition holds and implies its atom. An element whose
 * atom is undefined satisfies it whenever the condition holds, as in gringo.
 */
final class ConditionalHead extends Gathering {
    private final List<Element> elements;
    private final Cases bodies;

    /** For each instance, its elements: pairs of an element's place in the head and an atom, or that place alone. */
    private final List<Cases> instances = new ArrayList<>();

    private final int pair;

    ConditionalHead(Scope scope, Fixpoint fixpoint, List<Element> elements, int[] globals) {
        super(scope, fixpoint, globals);
        this.elements = elements;
        this.bodies = new Cases(workspace.monitor);
        this.pair = workspace.terms.symbol("", 2, false);
    }

    void start(List<Goal> body) {
        requestFrom(body);
        for (int i = 0; i < elements.size(); i++) {
            Element element = elements.get(i);
            int place = workspace.terms.integer(i);
            gather(element.condition(), element.term().variables, (values, condition) -> {
                int atom = element.term().evaluate(values);
                int key = atom == TermTable.NONE ? place : workspace.terms.function(pair, new int[] {place, atom});
                instances.get(instance(values)).add(key, condition);
                if (atom != TermTable.NONE && !workspace.atoms.isFact(atom)) {
                    workspace.atoms.define(atom);
                }
            });
        }
    }

    @Override
    void requested(int instance, int[] values, IntList body) {
        if (instance == instances.size()) {
            instances.add(new Cases(workspace.monitor));
        }
        bodies.add(workspace.terms.integer(instance), body);
    }

    @Override
    void writeRules() {
        for (int instance = 0; instance < instances.size(); instance++) {
            writeRule(instances.get(instance), bodies.literal(instance, workspace.formulas));
        }
    }

    private void writeRule(Cases found, int bodyLiteral) {
        Formulas formulas = workspace.formulas;
        IntList head = new IntList();
        IntList body = IntList.of(bodyLiteral);
        for (int index = 0; index < found.size(); index++) {
            int key = found.key(index);
            int atom =
                    TermTable.isSmall(key) ? Formulas.TRUE : workspace.atoms.literal(workspace.terms.argument(key, 1));
            int condition = found.literal(index, formulas);
            if (atom == Formulas.TRUE) {
                body.add(formulas.not(condition));
            } else {
                head.add(condition == Formulas.TRUE ? atom : standIn(atom, condition));
            }
        }
        head.sortDistinct();
        formulas.disjunction(head.toArray(), body.toArray());
    }

    private int standIn(int atom, int condition) {
        Formulas formulas = workspace.formulas;
        int standIn = workspace.atoms.auxiliary();
        formulas.rule(standIn, atom, condition);
        formulas.rule(atom, standIn, condition);
        formulas.disjunction(new int[0], standIn, formulas.not(condition));
        return standIn;
    }
}
