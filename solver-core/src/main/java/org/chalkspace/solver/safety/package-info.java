/**
 * Static analysis of rules in normal form: which literals bind which variables, whether every variable is bound, and how predicates depend on one another.
 */
@NullMarked
package org.chalkspace.solver.safety;

import org.jspecify.annotations.NullMarked;
