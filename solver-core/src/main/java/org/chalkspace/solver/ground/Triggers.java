package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who waits for new atoms of a domain. A waiter is found by the constants that it asks for, so a round costs nothing for
 * the many rules that its atoms cannot match.
 */
final class Triggers {
    /** Work to do in the round in which an atom appears. */
    abstract static class Waiter {
        private boolean queued;

        final void enqueue(List<Waiter> queue) {
            if (!queued) {
                queued = true;
                queue.add(this);
            }
        }

        final void wake() {
            queued = false;
            resume();
        }

        abstract void resume();
    }

    private final Domain domain;
    private final List<Waiter> forAny = new ArrayList<>();
    private final Map<Index, Map<Integer, List<Waiter>>> forKey = new LinkedHashMap<>();
    private final Map<Integer, List<Waiter>> forAtom = new HashMap<>();

    Triggers(Domain domain) {
        this.domain = domain;
    }

    void onAny(Waiter waiter) {
        forAny.add(waiter);
    }

    void onKey(Index index, int[] key, Waiter waiter) {
        Map<Integer, List<Waiter>> waiters = forKey.get(index);
        if (waiters == null) {
            waiters = new HashMap<>();
            forKey.put(index, waiters);
        }
        add(waiters, index.numberOf(key), waiter);
    }

    void onAtom(int atom, Waiter waiter) {
        add(forAtom, atom, waiter);
    }

    private static void add(Map<Integer, List<Waiter>> waiters, int key, Waiter waiter) {
        List<Waiter> list = waiters.get(key);
        if (list == null) {
            list = new ArrayList<>(1);
            waiters.put(key, list);
        }
        list.add(waiter);
    }

    /** Queues those who wait for an atom that is new in this round. */
    void fire(List<Waiter> queue) {
        enqueue(forAny, queue);
        if (!forAtom.isEmpty()) {
            for (int position = domain.old(); position < domain.visible(); position++) {
                enqueue(forAtom.remove(domain.atom(position)), queue);
            }
        }
        if (!forKey.isEmpty()) {
            for (Map.Entry<Index, Map<Integer, List<Waiter>>> group : forKey.entrySet()) {
                for (int position = domain.old(); position < domain.visible(); position++) {
                    enqueue(group.getValue().get(group.getKey().findKeyOf(domain.atom(position))), queue);
                }
            }
        }
    }

    private static void enqueue(@Nullable List<Waiter> waiters, List<Waiter> queue) {
        for (int i = 0; waiters != null && i < waiters.size(); i++) {
            waiters.get(i).enqueue(queue);
        }
    }
}
