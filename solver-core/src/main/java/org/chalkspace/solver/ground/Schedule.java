package org.chalkspace.solver.ground;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.chalkspace.solver.safety.Digraph;

/**
 * Puts tasks in groups, so that each matches only predicates of its own and earlier groups. Unless negation is
 * recursive, negated predicates come earlier too. In the graphs, tasks are the first nodes and domains follow.
 */
final class Schedule implements Task.Dependencies {
    /** Tasks to ground together, and the domain of each of their head atoms. */
    record Group(List<Task> tasks, List<Domain> derived) {}

    private final int taskCount;
    private final Digraph matching;
    private final Digraph reading;
    private final List<Domain> derived = new ArrayList<>();
    private int task;

    private Schedule(int taskCount, int domainCount) {
        this.taskCount = taskCount;
        matching = new Digraph(taskCount + domainCount);
        reading = new Digraph(taskCount + domainCount);
    }

    /** Returns the groups in order. Each domain is told how many rules to expect. */
    static Deque<Group> of(List<Task> tasks, int domainCount) {
        Schedule schedule = new Schedule(tasks.size(), domainCount);
        int[] firstDerived = new int[tasks.size() + 1];
        for (Task task : tasks) {
            task.declare(schedule);
            firstDerived[++schedule.task] = schedule.derived.size();
        }
        int[] inner = schedule.matching.components();
        int[] outer = schedule.reading.components();
        int[] order = new int[tasks.size()];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        Deque<Group> groups = new ArrayDeque<>();
        int component = -1;
        for (int task : sortedBy(outer, sortedBy(inner, order))) {
            if (inner[task] != component) {
                component = inner[task];
                groups.add(new Group(new ArrayList<>(1), new ArrayList<>(1)));
            }
            groups.getLast().tasks().add(tasks.get(task));
            for (int i = firstDerived[task]; i < firstDerived[task + 1]; i++) {
                groups.getLast().derived().add(schedule.derived.get(i));
            }
        }
        return groups;
    }

    /** A stable counting sort. */
    private static int[] sortedBy(int[] component, int[] tasks) {
        int[] starts = new int[component.length + 1];
        for (int task : tasks) {
            starts[component[task] + 1]++;
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        int[] sorted = new int[tasks.length];
        for (int task : tasks) {
            sorted[starts[component[task]]++] = task;
        }
        return sorted;
    }

    @Override
    public void derives(Domain domain) {
        domain.expectRule();
        derived.add(domain);
        matching.addEdge(taskCount + domain.number(), task);
        reading.addEdge(taskCount + domain.number(), task);
    }

    @Override
    public void reads(Domain domain, boolean matched) {
        reading.addEdge(task, taskCount + domain.number());
        if (matched) {
            matching.addEdge(task, taskCount + domain.number());
        }
    }
}
