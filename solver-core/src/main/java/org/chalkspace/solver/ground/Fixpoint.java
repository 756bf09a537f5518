package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;

/** Grounds a group of tasks in rounds, until no new atom appears. */
final class Fixpoint {
    private final Atoms atoms;
    private final Monitor monitor;
    private final List<Triggers.Waiter> awake = new ArrayList<>();
    private final List<Triggers.Waiter> deferred = new ArrayList<>();
    private final List<Gathering> gatherings = new ArrayList<>();

    Fixpoint(Workspace workspace) {
        this.atoms = workspace.atoms;
        this.monitor = workspace.monitor;
    }

    void ground(Schedule.Group group) {
        for (Task task : group.tasks()) {
            monitor.enter(task.rule());
            monitor.step();
            task.start(this);
        }
        saturate();
        for (Gathering gathering : gatherings) {
            gathering.close();
        }
        gatherings.clear();
        for (Domain domain : group.derived()) {
            domain.finishRule();
        }
    }

    /** Makes every defined atom visible, with all that follows from it. */
    void saturate() {
        while (true) {
            List<Domain> grown = atoms.takeGrown();
            if (!grown.isEmpty()) {
                round(grown);
            } else if (!deferred.isEmpty()) {
                wakeAll(deferred);
            } else {
                return;
            }
        }
    }

    private void round(List<Domain> grown) {
        for (Domain domain : grown) {
            domain.beginRound();
            if (domain.hasTriggers()) {
                domain.triggers().fire(awake);
            }
        }
        wakeAll(awake);
        for (Domain domain : grown) {
            domain.endRound();
        }
    }

    private void wakeAll(List<Triggers.Waiter> waiters) {
        for (int i = 0; i < waiters.size(); i++) {
            monitor.step();
            waiters.get(i).wake();
        }
        waiters.clear();
    }

    /** Has the waiter woken once the rounds have run dry. */
    void defer(Triggers.Waiter waiter) {
        waiter.enqueue(deferred);
    }

    /** Has the gathering closed when the group is done. */
    void add(Gathering gathering) {
        gatherings.add(gathering);
    }
}
