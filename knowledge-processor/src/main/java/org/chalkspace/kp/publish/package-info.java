/** The last stage of a step: one guarded transaction under the lease, slowed if the rules never settle. */
@NullMarked
package org.chalkspace.kp.publish;

import org.jspecify.annotations.NullMarked;
