/**
 * Replaces variables by values: safe rules in normal form go into {@link org.chalkspace.solver.ground.Grounder}, and a {@link org.chalkspace.solver.ground.Grounding} comes out.
 *
 * <p>Each rule becomes a {@code Task}, whose body is a list of {@code Goal}s over {@code Pattern}s. The {@code Schedule} groups tasks into strongly connected components. The {@code Fixpoint} grounds one component at a time, semi-naively: the {@code Planner} orders goals into a {@code Join}, which matches them against each predicate's {@code Domain} of atoms that can be true. Facts are left out of the rules that result.
 *
 * <p>An aggregate or a conditional literal is a {@code NestedGoal}. Over finished predicates it is a subquery. Within its own component it is a {@code Gathering}, which collects elements through rules of its own and writes its definition at the end.
 *
 * <p>Terms and atoms are ints of a {@link org.chalkspace.solver.term.TermTable}. A <em>literal</em> is a signed atom number of the ground program, or one of the constants of {@code Formulas}.
 */
@NullMarked
package org.chalkspace.solver.ground;

import org.jspecify.annotations.NullMarked;
