package org.chalkspace.solver.ground;

import java.util.BitSet;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.TermTable;

/** Says that a variable is an integer between two bounds. */
final class IntervalGoal extends Goal {
    private static final double GUESSED_LENGTH = 20;

    private final Workspace workspace;
    private final int slot;
    private final Pattern low;
    private final Pattern high;
    private final Span place;

    IntervalGoal(Workspace workspace, Pattern.Variable variable, Pattern low, Pattern high, Span place) {
        super(Pattern.variablesOf(variable, low, high));
        this.workspace = workspace;
        this.slot = variable.slot;
        this.low = low;
        this.high = high;
        this.place = place;
    }

    @Override
    boolean isReady(BitSet bound) {
        return Slots.areIn(bound, low.variables) && Slots.areIn(bound, high.variables);
    }

    @Override
    double cost(BitSet bound) {
        if (bound.get(slot)) {
            return FILTER;
        }
        if (variables.length > 1) {
            return GUESSED_LENGTH;
        }
        Walk walk = new Walk(false);
        return walk.readBounds(Slots.NONE) ? (double) walk.last - walk.current + 1 : 0;
    }

    @Override
    Step step(BitSet bound) {
        return new Walk(bound.get(slot));
    }

    private final class Walk extends Step {
        private final TermTable terms = workspace.terms;
        private final boolean onlyChecks;
        private long current;
        private long last;

        Walk(boolean onlyChecks) {
            this.onlyChecks = onlyChecks;
        }

        /** Returns whether the interval is defined and not empty. */
        boolean readBounds(int[] values) {
            int from = low.evaluate(values);
            int to = high.evaluate(values);
            if (from == TermTable.NONE || to == TermTable.NONE) {
                return false;
            }
            if (terms.value(from) instanceof Value.Int first && terms.value(to) instanceof Value.Int second) {
                current = first.value();
                last = second.value();
                return current <= last;
            }
            if (workspace.monitor.isFirstWarning(place)) {
                workspace.monitor.warnUndefined(place, terms.value(from) + ".." + terms.value(to));
            }
            return false;
        }

        @Override
        boolean first(int[] values) {
            if (!readBounds(values)) {
                return false;
            }
            if (onlyChecks) {
                return terms.value(values[slot]) instanceof Value.Int given
                        && current <= given.value()
                        && given.value() <= last;
            }
            values[slot] = terms.integer(current);
            return true;
        }

        @Override
        boolean next(int[] values) {
            if (onlyChecks || current == last) {
                return false;
            }
            values[slot] = terms.integer(++current);
            return true;
        }
    }
}
