/** Finds the answers of cycles through negation: Z3 solves the completion, and loop formulas come on demand. */
@NullMarked
package org.chalkspace.fuzzy.search;

import org.jspecify.annotations.NullMarked;
