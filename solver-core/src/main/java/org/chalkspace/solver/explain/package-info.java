/** Says why a program has no answer set. */
@NullMarked
package org.chalkspace.solver.explain;

import org.jspecify.annotations.NullMarked;
