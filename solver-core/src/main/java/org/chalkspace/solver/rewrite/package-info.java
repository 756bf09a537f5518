/**
 * Turns a parsed program into a small normal form, by passes from syntax tree to syntax tree.
 *
 * <h2>The normal form</h2>
 *
 * <p>A {@link org.chalkspace.solver.rewrite.NormalRule} has one of these heads.
 *
 * <ul>
 *   <li>{@code None}, {@code Single}, {@code Cost} and {@code Show}.
 *   <li>{@code Choice} of exactly one positive atom, with no condition and no guard. Conditions have moved to the body;
 *       guards and head aggregates have become constraints.
 *   <li>{@code Disjunction} of positive atoms, each with a condition that may be empty. The atoms hold no interval.
 *   <li>{@code External}. It has no bearing on an atom that a ground rule derives. Otherwise its value, which is one of
 *       the constants {@code false}, {@code true}, {@code free} and {@code release}, decides.
 * </ul>
 *
 * <p>A body holds {@code Symbolic}, {@code Comparison}, {@code Truth}, {@code Conditional}, {@code Aggregate} and
 * {@code External} literals, but no {@code Cardinality}. The literal before a body's condition holds no interval.
 *
 * <p>Terms hold no pool, no {@code _} and no name that {@code #const} defines. Arithmetic and intervals remain. An
 * interval in an aggregate's element or in a condition multiplies that element; anywhere else it multiplies the rule.
 *
 * <p>A variable is global if it occurs outside every element and conditional literal, or in an atom of the head that
 * has no condition. Any other is local to its element. Rules are not yet known to be safe.
 *
 * <p>Made-up predicates start with {@code #} and are never shown. Made-up and renamed variables have a {@code #} in
 * their names; messages use {@code writtenName()}. Every node keeps the span of the text that it came from.
 *
 * <p>{@code -p} is a predicate like any other: the constraints against {@code p} and {@code -p} together are among the
 * rules. So is each IRI, as {@code <iri>/2}: see {@link org.chalkspace.solver.rewrite.Board}.
 */
@NullMarked
package org.chalkspace.solver.rewrite;

import org.jspecify.annotations.NullMarked;
