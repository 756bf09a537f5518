package org.chalkspace.solver.nogood;

import java.util.Arrays;

/** A constant plus positive weights on literals of distinct variables, heaviest first. */
public final class WeightedSum {
    private final int[] literals;
    private final long[] weights;
    private final long constant;
    private final long total;

    private WeightedSum(int[] literals, long[] weights, long constant) {
        this.literals = literals;
        this.weights = weights;
        this.constant = constant;
        long sum = 0;
        for (long weight : weights) {
            sum += weight;
        }
        total = sum;
    }

    public int size() {
        return literals.length;
    }

    public int literal(int index) {
        return literals[index];
    }

    public long weight(int index) {
        return weights[index];
    }

    /** The least value that the sum can take. */
    public long constant() {
        return constant;
    }

    /** The sum of the weights, without the constant. */
    public long total() {
        return total;
    }

    /** The weights of the literals that are false, with no constant. */
    WeightedSum complement() {
        int[] negated = new int[literals.length];
        for (int i = 0; i < negated.length; i++) {
            negated[i] = Literals.not(literals[i]);
        }
        return new WeightedSum(negated, weights, 0);
    }

    /** The terms from an index on, with no constant. */
    WeightedSum tail(int from) {
        return new WeightedSum(
                Arrays.copyOfRange(literals, from, size()), Arrays.copyOfRange(weights, from, size()), 0);
    }

    WeightedSum substitute(int[] images) {
        Builder builder = new Builder().add(Literals.TRUE, constant);
        for (int i = 0; i < literals.length; i++) {
            builder.add(Literals.substitute(literals[i], images), weights[i]);
        }
        return builder.build();
    }

    /** Collects terms of any sign on any literals. The magnitudes of the weights must sum to a long. */
    public static final class Builder {
        private final IntList literals = new IntList();
        private final LongList weights = new LongList();
        private long constant;

        public Builder add(int literal, long weight) {
            if (literal == Literals.TRUE) {
                constant += weight;
            } else if (literal != Literals.FALSE) {
                literals.add(literal);
                weights.add(weight);
            }
            return this;
        }

        public WeightedSum build() {
            long[] byLiteral = new long[literals.size()];
            for (int i = 0; i < byLiteral.length; i++) {
                byLiteral[i] = (long) literals.get(i) << Integer.SIZE | i;
            }
            Arrays.sort(byLiteral);
            IntList merged = new IntList();
            LongList mergedWeights = new LongList();
            long least = constant;
            long[] bySign = new long[2];
            for (int i = 0; i < byLiteral.length; i++) {
                int literal = literals.get((int) byLiteral[i]);
                int variable = Literals.variable(literal);
                bySign[literal & 1] += weights.get((int) byLiteral[i]);
                if (i + 1 == byLiteral.length || Literals.variable(literals.get((int) byLiteral[i + 1])) != variable) {
                    least += Math.min(bySign[0], bySign[1]);
                    if (bySign[0] != bySign[1]) {
                        merged.add(Literals.positive(variable) | (bySign[0] > bySign[1] ? 0 : 1));
                        mergedWeights.add(Math.abs(bySign[0] - bySign[1]));
                    }
                    bySign[0] = 0;
                    bySign[1] = 0;
                }
            }
            return heaviestFirst(merged, mergedWeights.toArray(), least);
        }

        private static WeightedSum heaviestFirst(IntList literals, long[] weights, long constant) {
            long[] ascending = weights.clone();
            Arrays.sort(ascending);
            long[] byRank = new long[weights.length];
            for (int i = 0; i < byRank.length; i++) {
                byRank[i] = (long) (weights.length - Arrays.binarySearch(ascending, weights[i])) << Integer.SIZE | i;
            }
            Arrays.sort(byRank);
            int[] sortedLiterals = new int[weights.length];
            long[] sortedWeights = new long[weights.length];
            for (int i = 0; i < byRank.length; i++) {
                sortedLiterals[i] = literals.get((int) byRank[i]);
                sortedWeights[i] = weights[(int) byRank[i]];
            }
            return new WeightedSum(sortedLiterals, sortedWeights, constant);
        }
    }
}
