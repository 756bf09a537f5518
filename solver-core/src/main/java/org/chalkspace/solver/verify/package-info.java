/** Checks an answer set against the definition. It shares no code with the search, so that it can catch its faults. */
@NullMarked
package org.chalkspace.solver.verify;

import org.jspecify.annotations.NullMarked;
