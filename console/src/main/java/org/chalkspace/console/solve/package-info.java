/** Serves {@code /solve}: the answer sets of a program, or what its rules would write to a board. Internal. */
@NullMarked
package org.chalkspace.console.solve;

import org.jspecify.annotations.NullMarked;
