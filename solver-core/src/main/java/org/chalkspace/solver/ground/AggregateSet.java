package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.syntax.AggregateFunction;

/** The function and the elements of an aggregate, and their instances over finished predicates. */
final class AggregateSet {
    final AggregateFunction function;
    final List<Element> elements;

    /** The rule's global variables that occur in the elements. */
    final int[] globals;

    private final Workspace workspace;
    private final List<Join> joins = new ArrayList<>();
    private final TupleTable keys;
    private final int[] key;
    private final List<Outcomes> instances = new ArrayList<>();

    AggregateSet(Workspace workspace, AggregateFunction function, List<Element> elements, int[] globals) {
        this.workspace = workspace;
        this.function = function;
        this.elements = elements;
        this.globals = globals;
        this.keys = new TupleTable(globals.length);
        this.key = new int[globals.length];
    }

    List<Goal> goals() {
        List<Goal> goals = new ArrayList<>();
        for (Element element : elements) {
            goals.addAll(element.condition());
        }
        return goals;
    }

    /** The instance for the values of the global variables. Each is computed once. */
    Outcomes instance(int[] values) {
        int number = keys.add(Slots.read(globals, values, key));
        if (number == instances.size()) {
            instances.add(new Outcomes(workspace, count(values)));
        }
        return instances.get(number);
    }

    private Tally count(int[] values) {
        Tally tally = new Tally(workspace, function);
        for (int i = 0; i < elements.size(); i++) {
            Element element = elements.get(i);
            if (i == joins.size()) {
                joins.add(new Join(workspace, element.condition(), globals, element.term().variables));
            }
            joins.get(i).run(values, (solution, condition) -> tally.add(element, solution, condition));
        }
        return tally;
    }
}
