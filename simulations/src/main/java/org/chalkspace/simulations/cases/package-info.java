/** Checks the solver against lists of outside programs whose results are known. */
@NullMarked
package org.chalkspace.simulations.cases;

import org.jspecify.annotations.NullMarked;
