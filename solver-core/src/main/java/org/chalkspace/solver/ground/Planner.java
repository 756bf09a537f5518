package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Orders goals greedily: filters as soon as they are ready, and else the goal with the fewest ways to meet it. */
final class Planner {
    private Planner() {}

    /** Returns the goals in a good order, given the variables that are bound from outside. */
    static List<Goal> order(List<Goal> goals, int[] given) {
        BitSet bound = new BitSet();
        Slots.addTo(bound, given);
        List<Goal> ordered = new ArrayList<>(goals.size());
        List<Goal> rest = goals;
        while (!rest.isEmpty()) {
            List<Goal> later = new ArrayList<>();
            int best = -1;
            double bestCost = Goal.NOT_READY;
            for (Goal goal : rest) {
                double cost = !goal.isReady(bound) ? Goal.NOT_READY : rest.size() == 1 ? 0 : goal.cost(bound);
                if (cost == Goal.FILTER) {
                    ordered.add(goal);
                    continue;
                }
                if (cost < bestCost) {
                    best = later.size();
                    bestCost = cost;
                }
                later.add(goal);
            }
            if (best >= 0) {
                Goal goal = later.get(best);
                if (!goal.onlyProposes(bound)) {
                    later.remove(best);
                }
                Slots.addTo(bound, goal.variables);
                ordered.add(goal);
            } else if (!later.isEmpty()) {
                throw unsafe();
            }
            rest = later;
        }
        return ordered;
    }

    static IllegalArgumentException unsafe() {
        return new IllegalArgumentException("a rule is not safe; check it before grounding it");
    }

    /** Returns those goals that can be put in some order, and adds their variables to {@code bound}. */
    static List<Goal> reachable(List<Goal> goals, BitSet bound) {
        Set<Goal> reached = new LinkedHashSet<>();
        int before = -1;
        while (reached.size() > before) {
            before = reached.size();
            for (Goal goal : goals) {
                if (goal.isReady(bound) && reached.add(goal)) {
                    Slots.addTo(bound, goal.variables);
                }
            }
        }
        return new ArrayList<>(reached);
    }
}
