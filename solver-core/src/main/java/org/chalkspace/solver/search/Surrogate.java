package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chalkspace.solver.nogood.Literals;
import org.chalkspace.solver.nogood.WeightConstraint;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * A sum that is never more than {@link #SCALE} times a cost, made by adding multiples of weight constraints to the cost
 * (a Lagrangian relaxation). Clause learning cannot add two inequalities, so to prove "no more than 100 of these 300
 * fit" it would try every 101 of them. The surrogate shows such a bound at once, and prunes a knapsack by value for
 * weight.
 */
final class Surrogate {
    /** Lets the multiples be fractions. */
    static final long SCALE = 1 << 10;

    private record Item(long benefit, long weight) {
        double density() {
            return (double) benefit / weight;
        }
    }

    private final Trail trail;
    /** What each literal adds to the sum when it holds. */
    private final long[] prices;
    /** The sum of all magnitudes so far. While it fits in a long, so does every value of the sum. */
    private long magnitude;

    private Surrogate(Trail trail) {
        this.trail = trail;
        prices = new long[2 * trail.variableCount()];
    }

    /** Empty if the weights are too large to scale. */
    static Optional<WeightedSum> of(WeightedSum cost, List<WeightConstraint> constraints, Trail trail) {
        Surrogate surrogate = new Surrogate(trail);
        try {
            surrogate.add(cost, SCALE);
            for (WeightConstraint constraint : constraints) {
                long price = trail.isFact(constraint.guard()) ? surrogate.priceOfCapacity(constraint) : 0;
                if (price > 0) {
                    surrogate.add(constraint.sum(), price);
                    surrogate.add(Literals.TRUE, Math.multiplyExact(-price, constraint.bound()));
                }
            }
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
        WeightedSum.Builder sum = new WeightedSum.Builder();
        for (int literal = 0; literal < surrogate.prices.length; literal++) {
            if (surrogate.prices[literal] != 0) {
                sum.add(literal, surrogate.prices[literal]);
            }
        }
        return Optional.of(sum.build());
    }

    /** The least cost that a surrogate allows. */
    static long lowerBound(WeightedSum surrogate) {
        return -Math.floorDiv(-surrogate.constant(), SCALE);
    }

    /** Fills the constraint with the densest items first. The first that does not fit gives the strongest multiple. */
    private long priceOfCapacity(WeightConstraint constraint) {
        WeightedSum sum = constraint.sum();
        long room = constraint.bound() - sum.constant();
        List<Item> items = new ArrayList<>();
        for (int i = 0; i < sum.size(); i++) {
            int literal = sum.literal(i);
            if (trail.isFact(literal)) {
                room -= sum.weight(i);
            } else if (!trail.isFact(not(literal)) && prices[not(literal)] > prices[literal]) {
                items.add(new Item(prices[not(literal)] - prices[literal], sum.weight(i)));
            }
        }
        items.sort(Comparator.comparingDouble(Item::density).reversed());
        for (Item item : items) {
            room -= item.weight();
            if (room < 0) {
                return item.benefit() / item.weight();
            }
        }
        return 0;
    }

    private void add(WeightedSum sum, long factor) {
        add(Literals.TRUE, Math.multiplyExact(factor, sum.constant()));
        for (int i = 0; i < sum.size(); i++) {
            add(sum.literal(i), Math.multiplyExact(factor, sum.weight(i)));
        }
    }

    private void add(int literal, long price) {
        magnitude = Math.addExact(magnitude, Math.absExact(price));
        if (!trail.isFact(not(literal))) {
            prices[trail.isFact(literal) ? Literals.TRUE : literal] += price;
        }
    }
}
