package org.chalkspace.solver.incremental;

import org.chalkspace.solver.Value;

/** If one of the best answers of an independent part grants every wish about its outputs, a step takes that one. */
@FunctionalInterface
public interface Leaning {
    Wish toward(Value.Function output);

    enum Wish {
        TRUE,
        FALSE,
        EITHER
    }
}
