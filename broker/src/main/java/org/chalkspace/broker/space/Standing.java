package org.chalkspace.broker.space;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.chalkspace.broker.log.SpaceLog;
import org.chalkspace.broker.state.Applied;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Footprint;

/**
 * Whether this node can serve a space, and whether it leads it. It serves once a command of its own has come back through
 * the log, which shows that it is up to date. It sits out an election, and sends its clients away if none succeeds.
 */
public final class Standing {
    private static final Duration LONGEST_ELECTION = Duration.ofSeconds(2);
    private static final String NO_MAJORITY = "the node cannot reach a majority of its peers";

    private final SpaceLog log;
    private final List<Runnable> onServing = new ArrayList<>();
    private final List<Consumer<String>> onInterruption = new ArrayList<>();
    private long leaderLastKnown;
    private boolean probing;
    private boolean serving;

    Standing(SpaceLog log) {
        this.log = log;
    }

    /** Why the space is not served now, if it is not. */
    public Optional<String> trouble() {
        return serving ? Optional.empty() : Optional.of(NO_MAJORITY);
    }

    /** Calls back each time that service starts. The board may have changed in ways that no observer was told of. */
    public void whenServing(Runnable listener) {
        onServing.add(listener);
    }

    /** Calls back, with the reason, when the space's clients must go. */
    public void whenInterrupted(Consumer<String> listener) {
        onInterruption.add(listener);
    }

    boolean isServing() {
        return serving;
    }

    boolean leads() {
        return serving && log.leads();
    }

    void review(long uptime) {
        log.resendIfDue();
        if (log.hasLeader()) {
            leaderLastKnown = uptime;
            if (!serving && !probing) {
                probe();
            }
        } else if (uptime - leaderLastKnown > LONGEST_ELECTION.toNanos()) {
            interrupt(NO_MAJORITY);
        }
    }

    /** The clients go first, so that ours try their writes again elsewhere, rather than hear that these failed. */
    void interrupt(String reason) {
        if (serving) {
            serving = false;
            onInterruption.forEach(listener -> listener.accept(reason));
        }
        log.abandon(reason);
    }

    private void probe() {
        probing = true;
        log.append(new Command.Found(UUID.randomUUID().toString()), Footprint.OVERHEAD, new SpaceLog.Receipt() {
            @Override
            public void applied(Applied result) {
                probing = false;
                serving = true;
                onServing.forEach(Runnable::run);
            }

            @Override
            public void unknown(String reason) {
                probing = false;
            }
        });
    }
}
