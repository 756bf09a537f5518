package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;
import static org.chalkspace.solver.nogood.Literals.positive;
import static org.chalkspace.solver.nogood.Literals.variable;

import java.util.SplittableRandom;
import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * Chooses the next literal to try: the most active variable, with the value it last had. Only the problem's variables
 * are chosen. Those added later, for bounds and cores, get their values by assumption or not at all, so they never make
 * one answer set into two.
 */
final class Decisions {
    static final int NONE = -1;

    private final Trail trail;
    private final VariableOrder order;
    /** For each variable, which of its literals to try. */
    private final int[] phases;

    Decisions(Constraints constraints, ShortClauses shortClauses, Trail trail, long seed) {
        this.trail = trail;
        phases = new int[constraints.variableCount()];
        double[] activities = new double[phases.length];
        SplittableRandom random = new SplittableRandom(seed);
        for (int variable = 1; variable < phases.length; variable++) {
            int literal = positive(variable);
            phases[variable] = constraints.firstValue(variable) ? literal : not(literal);
            // Before any conflict, a variable is promising if both of its values imply a lot.
            double score = (1.0 + shortClauses.implicationCount(literal))
                    * (1.0 + shortClauses.implicationCount(not(literal)));
            if (seed != 0) {
                score *= 1 + random.nextDouble();
            }
            activities[variable] = score / (score + 1000);
        }
        order = new VariableOrder(activities);
    }

    /** The literal to decide, or {@link #NONE} if the assignment is total. */
    int next() {
        int variable = order.top();
        while (variable != VariableOrder.NONE && !trail.isOpen(positive(variable))) {
            order.removeTop();
            variable = order.top();
        }
        return variable == VariableOrder.NONE ? NONE : phases[variable];
    }

    /** The levels above {@code floor} up to the result would be decided again at once after a restart. */
    int reusableLevel(int floor) {
        int next = next();
        int level = floor;
        while (level < trail.level()
                && (next == NONE || order.precedes(variable(trail.decision(level + 1)), variable(next)))) {
            level++;
        }
        return level;
    }

    /** Has the literal's variable take this value when it is next decided. */
    void setPhase(int literal) {
        if (variable(literal) < phases.length) {
            phases[variable(literal)] = literal;
        }
    }

    /** Has the terms of a cost be false when they are next decided. */
    void avoid(WeightedSum cost) {
        for (int i = 0; i < cost.size(); i++) {
            setPhase(not(cost.literal(i)));
        }
    }

    void bump(int literal) {
        if (variable(literal) < phases.length) {
            order.bump(variable(literal));
        }
    }

    void decay(double factor) {
        order.decay(factor);
    }

    /** The trail is about to be cut to this size. */
    void undo(int trailSize) {
        for (int i = trailSize; i < trail.size(); i++) {
            int literal = trail.get(i);
            if (variable(literal) < phases.length) {
                phases[variable(literal)] = literal;
                order.insert(variable(literal));
            }
        }
    }
}
