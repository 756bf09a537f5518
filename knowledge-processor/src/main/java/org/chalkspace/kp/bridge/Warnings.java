package org.chalkspace.kp.bridge;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Says each thing once, since a device repeats its faults with every message. */
final class Warnings {
    private static final int MOST = 1000;

    private final Set<String> said = new HashSet<>();
    private final Consumer<String> log;

    Warnings(Consumer<String> log) {
        this.log = log;
    }

    void warn(String text) {
        if (said.size() < MOST && said.add(text)) {
            log.accept(said.size() < MOST ? text : "no more warnings are shown");
        }
    }
}
