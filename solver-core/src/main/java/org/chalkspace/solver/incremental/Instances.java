package org.chalkspace.solver.incremental;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The instances that refer to one atom or group. A dead one is not sought out, but dropped once half are dead. */
final class Instances {
    private static final Instance[] NONE = {};

    private Instance[] items = NONE;
    private int size;
    private int dead;

    void add(Instance instance) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size + (size >> 1) + 1);
        }
        items[size++] = instance;
    }

    /** Notes that one of the instances has died. */
    void bury() {
        if (++dead * 2 > size) {
            // A new array, since the old one may be in the midst of a visit.
            Instance[] living = new Instance[size - dead];
            int count = 0;
            for (int i = 0; i < size; i++) {
                if (items[i].linked) {
                    living[count++] = items[i];
                }
            }
            // An instance that is here twice is buried twice, but dropped at once.
            dead = count - living.length;
            items = count == 0 ? NONE : living;
            size = count;
        }
    }

    int count() {
        return size - dead;
    }

    boolean isEmpty() {
        return size == dead;
    }

    /** Visits the living instances, oldest first. The visitor may kill and add some; those added are not visited. */
    void forEach(Consumer<Instance> visitor) {
        Instance[] visited = items;
        for (int i = 0, count = size; i < count; i++) {
            if (visited[i].linked) {
                visitor.accept(visited[i]);
            }
        }
    }

    boolean anyActive(Predicate<Instance> test) {
        for (int i = size - 1; i >= 0; i--) {
            if (items[i].active && test.test(items[i])) {
                return true;
            }
        }
        return false;
    }
}
