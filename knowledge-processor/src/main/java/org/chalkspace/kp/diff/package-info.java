/** The third stage of a step: from the actions that the rules give to the writes that the board still lacks. */
@NullMarked
package org.chalkspace.kp.diff;

import org.jspecify.annotations.NullMarked;
