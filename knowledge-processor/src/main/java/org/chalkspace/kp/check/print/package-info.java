/** Prints a report as text, facts or a diagram, and a witness as Turtle or a scenario. */
@NullMarked
package org.chalkspace.kp.check.print;

import org.jspecify.annotations.NullMarked;
