/** The socket for fuzzy rules. The module {@code solver-fuzzy} fills it, and a device can leave that out. */
@NullMarked
package org.chalkspace.solver.fuzzy;

import org.jspecify.annotations.NullMarked;
