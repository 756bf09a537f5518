package org.chalkspace.solver.ground;

import org.chalkspace.solver.rewrite.NormalRule;

/** A rule, ready to be grounded. */
interface Task {
    /** Hears what a task derives and reads. */
    interface Dependencies {
        void derives(Domain domain);

        /** A predicate that is {@code matched} must be finished first, or be grounded together with the task. */
        void reads(Domain domain, boolean matched);
    }

    NormalRule rule();

    void declare(Dependencies dependencies);

    /** Makes the instances that the visible atoms allow, and arranges to make the rest as atoms appear. */
    void start(Fixpoint fixpoint);
}
