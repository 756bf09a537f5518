package org.chalkspace.cli;

import java.time.Clock;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The clock of this process: the system's, unless it is a child in a scenario. */
final class ProcessClock {
    private static final Clock SYSTEM = Clock.system(ZoneId.systemDefault());

    private static volatile Clock clock = SYSTEM;
    private static volatile Supplier<CompletableFuture<Void>> follower = () -> CompletableFuture.completedFuture(null);

    private ProcessClock() {}

    static void simulate(Clock scenario) {
        clock = scenario;
    }

    static boolean isSimulated() {
        return !clock.equals(SYSTEM);
    }

    static Clock get() {
        return clock;
    }

    /** Names what has to act when the scenario has moved the clock. */
    static void followWith(Supplier<CompletableFuture<Void>> catchUp) {
        follower = catchUp;
    }

    static CompletableFuture<Void> catchUp() {
        return follower.get();
    }
}
