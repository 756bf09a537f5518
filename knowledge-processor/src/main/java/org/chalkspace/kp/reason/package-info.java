/** The second stage of a step: from the facts that changed to the actions that changed. */
@NullMarked
package org.chalkspace.kp.reason;

import org.jspecify.annotations.NullMarked;
