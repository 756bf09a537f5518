/** Turns fuzzy rules into crisp ones, by which the crisp grounders make their instances and keep their lineage. */
@NullMarked
package org.chalkspace.fuzzy.translate;

import org.jspecify.annotations.NullMarked;
