/** Runs a KP in an Akka actor. No other package knows Akka. */
@NullMarked
package org.chalkspace.kp.actor;

import org.jspecify.annotations.NullMarked;
