package org.chalkspace.solver.pipeline;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;

/** Hears what a {@link Run} finds, one call at a time. */
public interface Observer {
    /** Grounding is done, and answers may follow. */
    default void begin(Subject subject) {}

    /** An optimisation has found an answer set that is better than all before it. */
    default void improved(List<BigDecimal> costs) {}

    /** Returns whether the run should go on. */
    boolean answer(Answer answer);

    /** The same for a fuzzy answer set, with the degree of each value that it shows. */
    default boolean answer(Answer answer, Map<Value, Value> degrees) {
        return answer(answer);
    }

    default void warning(Diagnostic warning) {}
}
