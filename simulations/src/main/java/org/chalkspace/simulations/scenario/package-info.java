/** Plays a script of events against a site, and checks what it expects. */
@NullMarked
package org.chalkspace.simulations.scenario;

import org.jspecify.annotations.NullMarked;
