/**
 * Tells whether rule sets work together. {@link org.chalkspace.kp.check.Check} is the way in.
 *
 * <pre>
 * party ► structure (metarules)      ► report ► print
 *       ► behaviour (bounded search) ►
 * </pre>
 */
@NullMarked
package org.chalkspace.kp.check;

import org.jspecify.annotations.NullMarked;
