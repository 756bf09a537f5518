package org.chalkspace.kp.publish;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.chalkspace.protocol.Chain;

/**
 * Tells rules that never settle from rules that are busy. Each write carries the {@link Chain} of steps that led to it,
 * so a KP knows when it is answering its own earlier write, directly or through other KPs. Work that keeps coming from
 * outside starts new chains, and is never slowed.
 *
 * <p>A chain that keeps meeting boards that it has met before is a flip. One that always meets new boards may be honest
 * work, which nothing can tell from counting without end; it runs at full speed up to a stated length.
 */
public final class LoopWatch {
    private static final int REPEATS_OF_A_FLIP = 32;

    /** How many steps of suspicion one sign of progress takes back. It takes several, so that noise hides no loop. */
    private static final int FORGIVEN = 4;

    /** A chain is reported from this fraction of the length at which it is slowed. */
    private static final int EARLY_NOTICE = 5;

    private static final int REMEMBERED_BOARDS = 4096;
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Duration LINGER = Duration.ofSeconds(1);

    private final String name;
    private final int longestChain;
    private final Set<Long> boards = new HashSet<>();
    private final Set<String> causers = new HashSet<>();
    private Chain cycle = Chain.NONE;
    private boolean outsideCause;
    private Chain lastCause = Chain.NONE;
    private Chain last = Chain.NONE;
    private Instant lastAt = Instant.EPOCH;

    public LoopWatch(String name, int longestChain) {
        this.name = name;
        this.longestChain = longestChain;
    }

    /** Notes one cause of the next step. */
    public void causedBy(Chain chain) {
        causers.addAll(chain.kps());
        if (!chain.kps().contains(name)) {
            outsideCause = true;
        } else if (chain.length() >= cycle.length()) {
            cycle = chain;
        }
    }

    /** The chain for a write that answers the causes so far, on the board with this fingerprint. */
    public Chain extend(long board) {
        if (outsideCause || boards.size() == REMEMBERED_BOARDS) {
            boards.clear();
        }
        boolean repeated = !boards.add(board);
        int length = outsideCause ? cycle.length() - FORGIVEN : cycle.length() + 1;
        int repeats = repeated ? cycle.repeats() + 1 : cycle.repeats() - FORGIVEN;
        Set<String> kps = new HashSet<>(causers);
        kps.add(name);
        return new Chain(kps, Math.max(1, length), Math.max(0, Math.min(repeats, 2 * REPEATS_OF_A_FLIP)));
    }

    /** A write is on its way. Its own echo will be a cause of the next step. */
    public void wrote(Chain chain, Instant now) {
        if (isSuspect(chain) || !isSuspect(last)) {
            last = chain;
            lastAt = now;
        }
        lastCause = cycle;
        answered();
    }

    /** The causes so far need no write. */
    public void answered() {
        causers.clear();
        cycle = Chain.NONE;
        outsideCause = false;
    }

    /** The last write did not commit, so the next one has its causes too. */
    public void unwrite() {
        causedBy(lastCause);
    }

    /** When the KP may step again. */
    public Instant pausedUntil() {
        return isEndless(last) ? lastAt.plus(PAUSE) : Instant.MIN;
    }

    /** When {@link #complaint} lapses, unless the chain goes on. */
    public Instant complainsUntil() {
        return isSuspect(last) ? lastAt.plus(LINGER) : Instant.MIN;
    }

    public boolean isSlowing() {
        return isEndless(last);
    }

    /** What to tell the user, with {@code what} as an example of the writes. */
    public Optional<String> complaint(Instant now, Supplier<String> what) {
        if (!now.isBefore(complainsUntil())) {
            last = Chain.NONE;
            return Optional.empty();
        }
        Set<String> others = new TreeSet<>(last.kps());
        others.remove(name);
        String rules = others.isEmpty() ? "the rules" : "the rules, with those of " + String.join(", ", others) + ",";
        if (last.repeats() >= REPEATS_OF_A_FLIP) {
            return Optional.of("loop: " + rules + " flip " + what.get() + " back and forth, and are slowed");
        }
        String pace = isEndless(last)
                ? longestChain + " steps in a row, and are slowed (see --max-chain)"
                : longestChain / EARLY_NOTICE + " steps in a row, and will be slowed after " + longestChain;
        return Optional.of("loop: " + rules + " have changed " + what.get() + " for more than " + pace);
    }

    private boolean isSuspect(Chain chain) {
        return isEndless(chain) || chain.length() > longestChain / EARLY_NOTICE;
    }

    private boolean isEndless(Chain chain) {
        return chain.repeats() >= REPEATS_OF_A_FLIP || chain.length() > longestChain;
    }
}
