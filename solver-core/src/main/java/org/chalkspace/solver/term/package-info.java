/**
 * What operators and comparisons mean on values, and the table in which the grounder interns terms.
 */
@NullMarked
package org.chalkspace.solver.term;

import org.jspecify.annotations.NullMarked;
