package org.chalkspace.solver.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.chalkspace.solver.explain.Conflict;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.syntax.Atom;

/** What a {@link Run} solves: a checked program, crisp or fuzzy, with its facts. */
public sealed interface Solvable permits Instance, FuzzyInstance {
    NormalProgram program();

    List<Atom> queries();

    /** Seeks the rules and facts to blame, given that there is no answer set. */
    Optional<Conflict> explain(GroundOptions options, BooleanSupplier stop);
}
