/** Writes answers in the formats that people and other programs read. Each is written as it comes; none is stored. */
@NullMarked
package org.chalkspace.solver.output;

import org.jspecify.annotations.NullMarked;
