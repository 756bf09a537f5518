package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.List;

/**
 * A way to start a template's join: from a new atom that fits one of its goals.
 *
 * @param goal the place of that goal among the template's, or {@link #NONE} for a template that matches no atom
 */
record Trigger(Template template, int goal, Plan plan) {
    static final int NONE = -1;

    static List<Trigger> of(Template template) {
        List<Trigger> triggers = new ArrayList<>();
        Plan start = Plan.start(template.goals);
        for (int goal = 0; goal < template.goals.size(); goal++) {
            if (template.goals.get(goal) instanceof Goal.Match) {
                triggers.add(new Trigger(template, goal, start.after(goal)));
            }
        }
        return triggers.isEmpty() ? List.of(new Trigger(template, NONE, start)) : triggers;
    }

    Goal.Match match() {
        return (Goal.Match) template.goals.get(goal);
    }
}
