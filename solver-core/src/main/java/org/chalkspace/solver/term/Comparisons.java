package org.chalkspace.solver.term;

import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Relation;

/** The meaning of the comparisons. */
public enum Comparisons {
    /** Any two values are ordered, as in clingo. */
    TOTAL,
    /** For the board's data: a number is neither less nor greater than an IRI or a literal of another kind. */
    STRICT;

    /** Whether the comparison has a meaning. An instance with one that has none is dropped, with a warning. */
    public boolean isDefined(Value left, Relation relation, Value right) {
        return this == TOTAL
                || relation == Relation.EQUAL
                || relation == Relation.NOT_EQUAL
                || !((Arithmetic.isNumber(left) && isOtherRdf(right))
                        || (isOtherRdf(left) && Arithmetic.isNumber(right)));
    }

    /** Whether the comparison is defined and true. */
    public boolean holds(Value left, Relation relation, Value right) {
        return isDefined(left, relation, right) && relation.holds(left.compareTo(right));
    }

    private static boolean isOtherRdf(Value value) {
        if (value instanceof Value.Function function && !function.negative()) {
            return switch (function.name()) {
                case "true", "false" -> function.arguments().isEmpty();
                case "lang", "lit" -> function.arguments().size() == 2;
                default -> false;
            };
        }
        return value instanceof Value.Str || value instanceof Value.Iri;
    }
}
