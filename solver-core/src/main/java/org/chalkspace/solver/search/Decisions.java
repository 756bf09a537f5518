package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;
import static org.chalkspace.solver.nogood.Literals.positive;
import static org.chalkspace.solver.nogood.Literals.variable;

import java.util.SplittableRandom;
import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * Chooses the next literal to try: the most active variable, in its phase. Only the problem's variables are chosen.
 * Those added later, for bounds and cores, get their values by assumption or not at all, so they never make one answer
 * set into two.
 */
final class Decisions {
    static final int NONE = -1;

    private final Trail trail;
    private final int variableCount;
    private final VariableOrder order;
    private final Phases phases;

    /** With seed 0 the variables start in the order of the rules, which tends to be that of cause and effect. */
    Decisions(Constraints constraints, Trail trail, long seed) {
        this.trail = trail;
        variableCount = constraints.variableCount();
        phases = new Phases(constraints);
        double[] activities = new double[variableCount];
        SplittableRandom random = new SplittableRandom(seed);
        for (int variable = 1; seed != 0 && variable < variableCount; variable++) {
            activities[variable] = random.nextDouble();
        }
        order = new VariableOrder(activities);
    }

    /** The literal to decide, or {@link #NONE} if the assignment is total. */
    int next(Mode mode) {
        int variable = firstOpen();
        return variable == VariableOrder.NONE ? NONE : phases.of(variable, mode);
    }

    private int firstOpen() {
        while (order.top() != VariableOrder.NONE && !trail.isOpen(positive(order.top()))) {
            order.removeTop();
        }
        return order.top();
    }

    /** The levels above {@code floor} up to the result would be decided again at once after a restart. */
    int reusableLevel(int floor) {
        int next = firstOpen();
        int level = floor;
        while (level < trail.level()
                && (next == VariableOrder.NONE || order.precedes(variable(trail.decision(level + 1)), next))) {
            level++;
        }
        return level;
    }

    /** Has the literal's variable take this value when it is next decided. */
    void setPhase(int literal) {
        if (variable(literal) < variableCount) {
            phases.advise(literal);
        }
    }

    /** Has a literal tried soon, before other decisions rule it out. */
    void prefer(int literal) {
        setPhase(literal);
        bump(literal);
    }

    /** Has the terms of a cost be false when they are next decided. */
    void avoid(WeightedSum cost) {
        for (int i = 0; i < cost.size(); i++) {
            setPhase(not(cost.literal(i)));
        }
    }

    void bump(int literal) {
        if (variable(literal) < variableCount) {
            order.bump(variable(literal));
        }
    }

    void onConflict(Mode mode, double decay) {
        phases.onConflict(trail, mode);
        order.decay(decay);
    }

    /** The trail is about to be cut to this level. */
    void undo(int level) {
        for (int i = trail.startOf(level + 1); i < trail.size(); i++) {
            int literal = trail.get(i);
            if (variable(literal) < variableCount) {
                phases.save(literal, trail.level() - level);
                order.insert(variable(literal));
            }
        }
    }
}
