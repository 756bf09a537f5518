/** The first stage of a step: what a KP asks the board for, and its copy of the answer. */
@NullMarked
package org.chalkspace.kp.observe;

import org.jspecify.annotations.NullMarked;
