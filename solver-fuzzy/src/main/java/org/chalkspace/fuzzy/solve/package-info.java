/** Joins the stages, for one run and for a KP's session. */
@NullMarked
package org.chalkspace.fuzzy.solve;

import org.jspecify.annotations.NullMarked;
