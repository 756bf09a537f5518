/**
 * The stage between an answer and the board that decides which results are sealed, and for whom. A result that should
 * be sealed and cannot be is withheld.
 */
@NullMarked
package org.chalkspace.kp.seal;

import org.jspecify.annotations.NullMarked;
