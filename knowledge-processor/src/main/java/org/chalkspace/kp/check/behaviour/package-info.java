/**
 * Searches for boards on which rule sets conflict, loop, or break a property.
 *
 * <p>{@code Dependencies} between the rules raise the {@code Question}s, and cut out the {@code Slice} of rules that
 * bears on each. The slice gives a {@code Domain} of triples. The solver picks a {@code Story} from the domain, on an
 * {@code Unrolling} of the steps. It only proposes: an {@code Exploration} then runs every order of steps on the engine
 * that KPs use, and what that finds is the witness.
 */
@NullMarked
package org.chalkspace.kp.check.behaviour;

import org.jspecify.annotations.NullMarked;
