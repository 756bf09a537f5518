package org.chalkspace.solver.incremental;

import java.util.List;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Statement;

/** How a step ended. Only {@link Solved} changes the answer, and it reports all that changed since the last one. */
public sealed interface Step {

    /**
     * There is an answer.
     *
     * @param unproved the rules of the parts whose answer is only the best found in time; empty if all are optimal
     * @param warnings about the instances that this step dropped, at most one for each place
     */
    record Solved(
            List<Value.Function> added,
            List<Value.Function> removed,
            Set<Statement> unproved,
            List<Diagnostic> warnings)
            implements Step {}

    /** There is no answer set, because these rules conflict on the present facts. */
    record NoAnswer(Set<Statement> rules) implements Step {}

    /** The time ran out before these rules had any answer. The next step tries again. */
    record Unknown(Set<Statement> rules) implements Step {}

    /** One of these rules overflowed a number or its budget, a source that it calls failed, or the step was cancelled. */
    record Failed(Diagnostic cause, Set<Statement> rules) implements Step {}
}
