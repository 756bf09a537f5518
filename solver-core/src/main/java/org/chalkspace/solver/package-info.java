/**
 * An Answer Set Programming solver. Start at {@link org.chalkspace.solver.Solver}.
 *
 * <p>This package is the public API. Its subpackages are the stages, and are internal: {@code syntax}, {@code rewrite},
 * {@code safety}, {@code ground}, {@code nogood}, {@code search} and {@code explain}, which {@code pipeline} joins.
 */
@NullMarked
package org.chalkspace.solver;

import org.jspecify.annotations.NullMarked;
