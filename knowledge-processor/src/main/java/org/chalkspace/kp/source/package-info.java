/** Where a KP's rules come from, and how it hears that they have changed. */
@NullMarked
package org.chalkspace.kp.source;

import org.jspecify.annotations.NullMarked;
