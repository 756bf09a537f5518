package org.chalkspace.solver.incremental;

import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Statement;

/**
 * A ground instance of a rule whose body holds.
 *
 * @param rule the user's statement
 * @param premises the positive atoms, in the order of the body, and then the aggregates
 * @param absent the atoms under {@code not}
 */
public record Inference(Statement rule, List<Claim> premises, List<Value.Function> absent) {}
