/**
 * Finds answer sets by conflict-driven nogood learning. {@link org.chalkspace.solver.search.Search} is the entry point,
 * and each technique has a file of its own.
 */
@NullMarked
package org.chalkspace.solver.search;

import org.jspecify.annotations.NullMarked;
