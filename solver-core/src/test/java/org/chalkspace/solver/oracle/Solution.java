package org.chalkspace.solver.oracle;

import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/**
 * The answer sets of a program, in a form that two solvers can be compared by. If there are costs, only the optimal ones.
 *
 * @param answers each answer's shown terms, sorted and joined by spaces; the list is sorted too, and keeps repeats
 * @param costs the optimum without its zeros, since solvers differ on which priorities they simplify away
 */
public record Solution(List<String> answers, List<Long> costs) {
    public Solution {
        answers = answers.stream().sorted().toList();
        costs = costs.stream().filter(cost -> cost != 0).toList();
    }

    public static String answer(Collection<String> shown) {
        return String.join(" ", new TreeSet<>(shown));
    }
}
