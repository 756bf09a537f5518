/**
 * Keeps one best answer set of a program current while its facts change, at a cost that follows the change. {@link
 * org.chalkspace.solver.incremental.Session} is the way in.
 *
 * <p>Rules are compiled to {@code Template}s. The {@code Network} keeps every ground {@code Instance} whose positive
 * body is present, linked to its atoms. A new atom is joined once against older ones; a lost atom just takes its
 * instances with it. The same links are what lineage walks.
 *
 * <p>A predicate is <em>settled</em> if the facts alone decide it: there, present means true. It is <em>open</em> if it
 * rests on a choice or on a cycle through negation or an aggregate: there, present means possible. Open instances fall
 * into independent {@code Part}s, and only those that a change touches go to the batch grounder and the search again.
 */
@NullMarked
package org.chalkspace.solver.incremental;

import org.jspecify.annotations.NullMarked;
