/** Takes a KP through observe, reason, diff and publish, on one thread, and says how it is doing. */
@NullMarked
package org.chalkspace.kp.step;

import org.jspecify.annotations.NullMarked;
