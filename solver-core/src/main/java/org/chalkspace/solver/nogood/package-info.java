/**
 * Turns a ground program into the constraints that the search works on. It knows nothing of terms: {@link
 * org.chalkspace.solver.nogood.GroundProgram} goes in, and clauses, weight constraints and positive loops come out.
 */
@NullMarked
package org.chalkspace.solver.nogood;

import org.jspecify.annotations.NullMarked;
