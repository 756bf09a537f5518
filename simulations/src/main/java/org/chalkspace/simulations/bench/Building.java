package org.chalkspace.simulations.bench;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.simulations.bench.Workload.Stimulus;

/** A board of some size, and a seeded series of changes all over it. */
final class Building {
    static final int TRIPLES_ON_A_FLOOR = Workload.TRIPLES_IN_A_ROOM * Workload.ROOMS_ON_A_FLOOR;
    private static final int ROOMS_IN_A_TRANSACTION = 2000;
    private static final int FLOORS_LEFT_DISTURBED = 5;

    private final Workload workload;
    private final int floors;
    private final SplittableRandom random = new SplittableRandom(1);
    private int room;
    private boolean disturbed;

    /** The size is a multiple of {@link #TRIPLES_ON_A_FLOOR}. */
    Building(Workload workload, int triples) {
        this.workload = workload;
        this.floors = triples / TRIPLES_ON_A_FLOOR;
    }

    int rooms() {
        return floors * Workload.ROOMS_ON_A_FLOOR;
    }

    void putThrough(Client client) {
        for (int first = 0; first < rooms(); first += ROOMS_IN_A_TRANSACTION) {
            Transaction.Builder transaction = Transaction.builder();
            IntStream.range(first, Math.min(rooms(), first + ROOMS_IN_A_TRANSACTION))
                    .forEach(each -> workload.room(each).forEach(transaction::put));
            requireCommitted(client.commit(transaction.build()));
        }
    }

    /** Disturbs a random room, and the next time puts it back. */
    Stimulus next() {
        disturbed = !disturbed;
        if (disturbed) {
            room = roomOn(random.nextInt(floors));
        }
        return workload.stimulus(room, disturbed);
    }

    /** Changes to end on, so that a KP that had only kept its first answer would fail the check. */
    List<Stimulus> last() {
        int spared = disturbed ? room / Workload.ROOMS_ON_A_FLOOR : -1;
        return IntStream.range(0, Math.min(floors, FLOORS_LEFT_DISTURBED))
                .filter(floor -> floor != spared)
                .mapToObj(floor -> workload.stimulus(roomOn(floor), true))
                .toList();
    }

    private int roomOn(int floor) {
        return floor * Workload.ROOMS_ON_A_FLOOR + random.nextInt(Workload.FIRST_HOT_ROOM);
    }

    static void requireCommitted(Outcome outcome) {
        if (!(outcome instanceof Outcome.Committed)) {
            throw new RefusedException("the node did not commit a write: " + outcome);
        }
    }
}
