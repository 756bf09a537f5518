/**
 * Rules as data. {@link org.chalkspace.solver.reify.Kind} and {@link org.chalkspace.solver.reify.Part} describe the
 * shape of a tree once, and every stored form follows them.
 *
 * <pre>
 * statements ► Reification ► Tree ► Facts (or triples)
 * statements ◄ Dereifier   ◄ Tree ◄ TreeBuilder ◄ FactReader (or triples)
 * </pre>
 *
 * <p>What comes back is untrusted. {@code TreeBuilder} checks its shape and size, and {@code Dereifier} its names.
 */
@NullMarked
package org.chalkspace.solver.reify;

import org.jspecify.annotations.NullMarked;
