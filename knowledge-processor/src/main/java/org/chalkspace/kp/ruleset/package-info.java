/**
 * Rule sets on the board. {@code RuleTriples} turns a program into triples and back, {@code RuleSets} publishes, reads
 * and withdraws them, and {@code RuleSetWatch} follows them through a subscription.
 *
 * <p>A set belongs to the owner of its assertions. Nothing that a triple says can change that, and no other owner's
 * triples are taken for a part of it.
 */
@NullMarked
package org.chalkspace.kp.ruleset;

import org.jspecify.annotations.NullMarked;
