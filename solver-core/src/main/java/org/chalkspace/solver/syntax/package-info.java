/**
 * Rules as text and as trees: source files, the lexer, the parser, the printer and diagnostics.
 *
 * <p>A {@link org.chalkspace.solver.syntax.Program} is a list of statements. A rule has a head and a list of literals,
 * which hold atoms and terms. All nodes are immutable, print as rule text, and carry the span that they came from. The
 * span takes part in {@code equals}, so compare printed text to compare meaning.
 */
@NullMarked
package org.chalkspace.solver.syntax;

import org.jspecify.annotations.NullMarked;
