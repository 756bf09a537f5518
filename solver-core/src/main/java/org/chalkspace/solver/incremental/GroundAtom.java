package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;

/** An atom, and the instances that refer to it. */
final class GroundAtom extends Vertex implements Claim.OfAtom {
    private static final int[] NO_POSITIONS = {};

    final Table table;

    /** The instances with this atom as a head. */
    final Instances supports = new Instances();

    /** The instances with this atom in their positive body. They die when it goes. */
    final Instances uses = new Instances();

    /** The instances that test this atom, present or not. */
    final Instances testers = new Instances();

    private final Value.Function value;

    /** When it last became present; 0 while it is absent. */
    long stamp;

    /** In a recursive stratum, some support of a present atom uses only atoms of lower rank. */
    long rank;

    /** Its position in a bucket of each of the table's indexes. */
    int[] positions = NO_POSITIONS;

    int activeSupports;

    /** The active supports that need no search. */
    int certainSupports;

    boolean given;
    boolean doubted;
    boolean suspended;

    /** For an open atom, whether it is in the answer. */
    boolean chosen;

    GroundAtom(Value.Function value, Table table) {
        this.value = value;
        this.table = table;
    }

    @Override
    public Value.Function value() {
        return value;
    }

    @Override
    public boolean holds() {
        return isPresent() && (chosen || !table.open);
    }

    @Override
    public boolean isGiven() {
        return given;
    }

    boolean isPresent() {
        return stamp != 0;
    }

    boolean isSupported() {
        return given || activeSupports > 0;
    }

    @Override
    void forEachOpenNeighbour(Consumer<Vertex> visitor) {
        supports.forEach(visitor::accept);
        uses.forEach(visitor::accept);
        testers.forEach(visitor::accept);
    }

    /** An atom that is absent or certain joins no part to another. */
    @Override
    boolean isUndecided() {
        return table.open && isPresent() && !given && certainSupports == 0;
    }

    boolean isUnused() {
        return !isPresent() && !given && supports.isEmpty() && testers.isEmpty();
    }

    @Override
    public List<Inference> inferences() {
        List<Inference> inferences = new ArrayList<>();
        supports.forEach(instance -> {
            if (instance.holds()) {
                inferences.add(instance.toInference());
            }
        });
        return List.copyOf(inferences);
    }

    @Override
    public void forEachDependent(Consumer<Claim> visitor) {
        uses.forEach(instance -> instance.forEachConclusion(visitor));
        testers.forEach(instance -> {
            if (instance.consequent == this) {
                instance.forEachConclusion(visitor);
            }
        });
    }

    @Override
    public String toString() {
        return value.toString();
    }
}
