package org.chalkspace.solver.incremental;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The work that waits in one stratum. The strata below it are done before any of it is. */
final class Stratum {
    /** A new atom, which is null for the templates that match none, and the joins that it starts here. */
    record Arrival(@Nullable GroundAtom atom, long stamp, List<Trigger> triggers) {}

    final Deque<Arrival> arrivals = new ArrayDeque<>(0);
    final Deque<Group> changedGroups = new ArrayDeque<>(0);

    /** Present atoms that have lost a support. */
    final Deque<GroundAtom> doubted = new ArrayDeque<>(0);

    /** Absent atoms that have gained one. */
    final Deque<GroundAtom> hopeful = new ArrayDeque<>(0);

    /** Groups that have lost their last user. They stay until the end, since the next instance often wants them. */
    final Deque<Group> idleGroups = new ArrayDeque<>(0);

    /** External atoms whose offers may be out of date. */
    final Set<CallSite> sites = new LinkedHashSet<>();

    private final int number;
    private boolean recursive;

    Stratum(int number) {
        this.number = number;
    }

    void markRecursive() {
        recursive = true;
    }

    void doubt(GroundAtom atom) {
        if (atom.isPresent() && !atom.doubted && !atom.suspended) {
            atom.doubted = true;
            doubted.add(atom);
        }
    }

    /**
     * Empties {@link #doubted}, and returns the atoms that nothing but a cycle supports any more.
     *
     * <p>An atom that still has a support of lower rank stands, and the doubt stops there. Any other is suspended, with
     * what rests on it, and is reinstated at a new rank if a support turns out to be free of suspended atoms.
     */
    List<GroundAtom> findUnfounded(LongSupplier ranks) {
        List<GroundAtom> suspended = new ArrayList<>();
        while (!doubted.isEmpty()) {
            GroundAtom atom = doubted.remove();
            atom.doubted = false;
            if (atom.isPresent() && !isFounded(atom, atom.rank)) {
                atom.suspended = true;
                suspended.add(atom);
                forEachConsequence(atom, this::doubt);
            }
        }
        Deque<GroundAtom> retry = new ArrayDeque<>(recursive ? suspended : List.of());
        while (!retry.isEmpty()) {
            GroundAtom atom = retry.remove();
            if (atom.suspended && isFounded(atom, Long.MAX_VALUE)) {
                atom.suspended = false;
                atom.rank = ranks.getAsLong();
                forEachConsequence(atom, retry::add);
            }
        }
        suspended.removeIf(atom -> !atom.suspended);
        suspended.forEach(atom -> atom.suspended = false);
        return suspended;
    }

    private boolean isFounded(GroundAtom atom, long rank) {
        if (atom.given || !recursive || atom.activeSupports == 0) {
            return atom.isSupported();
        }
        return atom.supports.anyActive(support -> restsBelow(support, rank));
    }

    private boolean restsBelow(Instance support, long rank) {
        for (GroundAtom premise : support.positive) {
            if (premise.table.stratum == number && (premise.suspended || premise.rank >= rank)) {
                return false;
            }
        }
        return true;
    }

    private void forEachConsequence(GroundAtom atom, Consumer<GroundAtom> visitor) {
        if (recursive) {
            atom.uses.forEach(use -> {
                if (use.active && use.template.stratum == number) {
                    use.heads.forEach(visitor);
                }
            });
        }
    }
}
