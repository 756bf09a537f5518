package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;

/**
 * A part of a rule whose elements are found while their predicates still grow. The rest of the body asks for an
 * instance by defining a <em>request</em>: an internal fact that holds the values of the part's global variables.
 * Queries that start from the requests collect the elements, and the ground rules are written when the group is done.
 */
abstract class Gathering {
    final Scope scope;
    final Workspace workspace;
    final Fixpoint fixpoint;
    final int[] globals;

    private final Pattern.Compound request;
    private final List<Domain> domains = new ArrayList<>();

    Gathering(Scope scope, Fixpoint fixpoint, int[] globals) {
        this.scope = scope;
        this.workspace = scope.workspace();
        this.fixpoint = fixpoint;
        this.globals = globals;
        this.request = internalAtom(globals);
    }

    /** Makes an internal predicate, and returns its atom over the slots and then the patterns. */
    final Pattern.Compound internalAtom(int[] slots, Pattern... more) {
        Pattern[] arguments = new Pattern[slots.length + more.length];
        for (int i = 0; i < slots.length; i++) {
            arguments[i] = new Pattern.Variable(slots[i]);
        }
        System.arraycopy(more, 0, arguments, slots.length, more.length);
        Domain domain = workspace.atoms.internalDomain(arguments.length);
        domains.add(domain);
        return new Pattern.Compound(workspace.terms, domain.symbol(), arguments);
    }

    /** Starts to request an instance for each solution of the goals, which then goes to {@link #requested}. */
    final void requestFrom(List<Goal> goals) {
        fixpoint.add(this);
        new Query(scope, goals, globals, (values, body) -> {
                    workspace.atoms.defineFact(request.evaluate(values));
                    requested(instance(values), values, body);
                })
                .start();
    }

    /** Starts to pass the solutions of a condition, for each requested instance, to the sink. */
    final void gather(List<Goal> condition, int[] wanted, Join.Sink sink) {
        gatherAfter(request, condition, wanted, sink);
    }

    final void gatherAfter(Pattern.Compound start, List<Goal> condition, int[] wanted, Join.Sink sink) {
        List<Goal> goals = new ArrayList<>(condition);
        goals.add(0, new AtomGoal(workspace, start));
        new Query(scope, goals, Slots.union(start.variables, wanted), sink).start();
    }

    /** The number of the requested instance for these values. Instances count from 0. */
    final int instance(int[] values) {
        return workspace.atoms.position(request.find(values));
    }

    /** Hears of a request, which may repeat an earlier one. */
    abstract void requested(int instance, int[] values, IntList body);

    abstract void writeRules();

    final void close() {
        workspace.monitor.enter(scope.rule());
        writeRules();
        for (Domain domain : domains) {
            domain.finishRule();
        }
    }
}
