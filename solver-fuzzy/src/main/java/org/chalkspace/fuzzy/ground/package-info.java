/** Ground fuzzy rules, exact degrees, and the least fixpoint that decides whatever has no cycle through negation. */
@NullMarked
package org.chalkspace.fuzzy.ground;

import org.jspecify.annotations.NullMarked;
