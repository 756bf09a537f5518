/**
 * What the stages share about external atoms: the sources by name, their property tags, and the {@code Oracle} through
 * which every call goes. The rewrite links an atom to its source, {@code safety} bounds the values that it invents, a
 * grounder asks what can be known early, and the search asks the rest.
 */
@NullMarked
package org.chalkspace.solver.external;

import org.jspecify.annotations.NullMarked;
