package org.chalkspace.solver.nogood;

/** While the literal {@code guard} holds, the sum is at most {@code bound}. */
public record WeightConstraint(int guard, WeightedSum sum, long bound) {}
