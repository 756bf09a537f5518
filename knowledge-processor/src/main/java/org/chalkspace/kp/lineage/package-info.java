/**
 * Finds what each action rests on, by walking the answer's inferences backward. The rules are solved as if there were no
 * allow lists, so negation, constraints and aggregates see everything; only then is an action withheld if none of its
 * derivations is admissible.
 */
@NullMarked
package org.chalkspace.kp.lineage;

import org.jspecify.annotations.NullMarked;
