package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.chalkspace.simulations.site.StillClock;

/** The clock of this process: the system's, unless it is a child in a scenario. */
final class ProcessClock {
    private static volatile Clock clock = Clock.system(ZoneId.systemDefault());
    private static volatile Supplier<CompletableFuture<Void>> follower = () -> CompletableFuture.completedFuture(null);

    private ProcessClock() {}

    static void joinScenario() throws IOException {
        String file = System.getenv(StillClock.VARIABLE);
        if (file != null) {
            clock = StillClock.open(Path.of(file));
        }
    }

    static boolean isSimulated() {
        return clock instanceof StillClock;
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
