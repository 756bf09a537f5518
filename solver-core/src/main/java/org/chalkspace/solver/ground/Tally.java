package org.chalkspace.solver.ground;

import java.util.Objects;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.TermTable;

/** The tuples of one instance of an aggregate, and the least and the most that its value can be. */
final class Tally {
    private static final Value ZERO = new Value.Int(0);
    private static final Value ONE = new Value.Int(1);

    private final Workspace workspace;
    private final AggregateFunction function;
    private final Cases tuples;

    /** The value if only the certain tuples hold. */
    private Value certain;

    private Value least;
    private Value most;

    Tally(Workspace workspace, AggregateFunction function) {
        this.workspace = workspace;
        this.function = function;
        this.tuples = new Cases(workspace.monitor);
        certain = switch (function) {
            case MIN -> Value.Bound.SUPREMUM;
            case MAX -> Value.Bound.INFIMUM;
            case COUNT, SUM, SUM_PLUS -> ZERO;
        };
        least = certain;
        most = certain;
    }

    AggregateFunction function() {
        return function;
    }

    Cases tuples() {
        return tuples;
    }

    Value certain() {
        return certain;
    }

    Value least() {
        return least;
    }

    Value most() {
        return most;
    }

    boolean isExtremum() {
        return function == AggregateFunction.MIN || function == AggregateFunction.MAX;
    }

    Value weight(int tuple) {
        return function == AggregateFunction.COUNT ? ONE : workspace.terms.value(workspace.terms.argument(tuple, 0));
    }

    /** Adds the element's tuple for these values, and returns whether that can have changed the possible values. */
    boolean add(Element element, int[] values, IntList condition) {
        int tuple = element.term().evaluate(values);
        if (tuple == TermTable.NONE || !counts(tuple, element)) {
            return false;
        }
        Cases.Change change = tuples.add(tuple, condition);
        if (change == Cases.Change.NONE) {
            return false;
        }
        if (isExtremum()) {
            addToExtremum(weight(tuple), change);
        } else {
            addToSum(weight(tuple), change);
        }
        return true;
    }

    private boolean counts(int tuple, Element element) {
        if (function == AggregateFunction.COUNT) {
            return true;
        }
        if (element.term().arguments.length == 0) {
            return ignore(tuple, element, "a weight");
        }
        if (isExtremum()) {
            return true;
        }
        Value weight = weight(tuple);
        if (!Arithmetic.isNumber(weight)) {
            return ignore(tuple, element, "a number");
        }
        if (function == AggregateFunction.SUM_PLUS && weight.compareTo(ZERO) < 0) {
            return ignore(tuple, element, "a number that is not negative");
        }
        return !weight.equals(ZERO);
    }

    private boolean ignore(int tuple, Element element, String wanted) {
        if (workspace.monitor.isFirstWarning(element.place())) {
            workspace.monitor.warn(
                    element.place(),
                    "the tuple " + workspace.terms.value(tuple) + " is ignored",
                    "In " + function.symbol() + ", a tuple must start with " + wanted + ".");
        }
        return false;
    }

    private void addToExtremum(Value weight, Cases.Change change) {
        boolean maximum = function == AggregateFunction.MAX;
        Value reach = maximum ? most : least;
        if (isBetter(weight, reach)) {
            reach = weight;
        }
        if (change != Cases.Change.NEW_POSSIBLE && isBetter(weight, certain)) {
            certain = weight;
        }
        least = maximum ? certain : reach;
        most = maximum ? reach : certain;
    }

    /** Whether a minimum or a maximum would take the first value rather than the second. */
    boolean isBetter(Value first, Value second) {
        int order = first.compareTo(second);
        return function == AggregateFunction.MAX ? order > 0 : order < 0;
    }

    private void addToSum(Value weight, Cases.Change change) {
        boolean positive = weight.compareTo(ZERO) > 0;
        boolean isNew = change != Cases.Change.BECAME_CERTAIN;
        boolean isCertain = change != Cases.Change.NEW_POSSIBLE;
        if (isCertain) {
            certain = plus(certain, weight);
        }
        if (positive ? isNew : isCertain) {
            most = plus(most, weight);
        }
        if (positive ? isCertain : isNew) {
            least = plus(least, weight);
        }
    }

    static Value plus(Value first, Value second) {
        return Objects.requireNonNull(Arithmetic.apply(Term.Binary.Operator.PLUS, first, second));
    }
}
