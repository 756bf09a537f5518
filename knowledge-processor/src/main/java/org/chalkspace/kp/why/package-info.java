/** Tells a reader why a triple is on the board, from its stored lineage, or why it is not, from the KPs' rules. */
@NullMarked
package org.chalkspace.kp.why;

import org.jspecify.annotations.NullMarked;
