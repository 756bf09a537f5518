/**
 * A space as a deterministic state machine: the same commands always give the same state and the same outcomes. Nothing
 * here reads a clock, a socket or a random number. Internal.
 */
@NullMarked
package org.chalkspace.broker.state;

import org.jspecify.annotations.NullMarked;
