package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Span;
import org.jspecify.annotations.Nullable;

/** A compiled aggregate or conditional literal. It has one {@link Group} for each binding of its global variables. */
final class GroupTemplate {
    /** Null for a conditional literal. */
    final @Nullable AggregateFunction function;

    /** The atoms that ask for a group. The elements join them, so only groups in use are computed. */
    final Template.Reference demand;

    final List<Template> elements = new ArrayList<>();
    final Map<Value.Function, Group> groups = new HashMap<>();
    int stratum;

    /** The template that assigns the aggregate's value to a variable, if that is how it is used. */
    @Nullable
    Template assignment;

    GroupTemplate(@Nullable AggregateFunction function, Template.Reference demand) {
        this.function = function;
        this.demand = demand;
    }

    boolean isOpen() {
        for (Template element : elements) {
            if (element.open) {
                return true;
            }
        }
        return false;
    }

    Span span() {
        return demand.span();
    }
}
