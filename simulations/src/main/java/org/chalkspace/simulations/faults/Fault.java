package org.chalkspace.simulations.faults;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;

/** What the fault test does to a cluster, and how often each comes in a round. */
public enum Fault {
    KILL_LEADER(2),
    PAUSE_LEADER(4),
    PAUSE_KP(4),
    KILL_NODE(1),
    PAUSE_NODE(4),
    KILL_KP(1),
    /** The node comes back with an empty disk. */
    WIPE_NODE(1),
    KILL_ALL_NODES(1),
    /** From the other nodes. Its clients still reach it. */
    CUT_OFF_LEADER(6),
    /** From the other nodes and from its clients. */
    CUT_OFF_NODE(6);

    private final int weight;

    Fault(int weight) {
        this.weight = weight;
    }

    /** The name may have hyphens or underscores for its spaces. */
    public static Fault named(String name) {
        return Stream.of(values())
                .filter(fault -> fault.toString().equalsIgnoreCase(name.strip().replaceAll("[-_]", " ")))
                .findFirst()
                .orElseThrow(() -> new RefusedException("there is no fault \"" + name + "\"; the faults are "
                        + Stream.of(values())
                                .map(fault -> fault.toString().replace(' ', '-'))
                                .collect(Collectors.joining(", "))));
    }

    /** All kinds, with partitions or without. */
    public static Set<Fault> all(boolean partitions) {
        return Stream.of(values())
                .filter(fault -> partitions || !fault.isPartition())
                .collect(Collectors.toSet());
    }

    int weight() {
        return weight;
    }

    boolean isPartition() {
        return this == CUT_OFF_LEADER || this == CUT_OFF_NODE;
    }

    boolean hitsLeader() {
        return this == KILL_LEADER || this == PAUSE_LEADER || this == CUT_OFF_LEADER;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
