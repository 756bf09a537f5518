package org.chalkspace.broker.space;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Lifetime;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Pattern;

/**
 * Counts times to live down on the steady clock, so that setting the time of day ends none early or late. Every node
 * does so, and a new leader goes on where the last left off. Only for an assertion that this node did not see arrive does
 * it go by the time of day, once, until a leader tells it better.
 */
final class Timers {
    private static final class Timer {
        final Lifetime lifetime;
        Instant deadline;
        int assertions;

        Timer(Lifetime lifetime, Instant deadline) {
            this.lifetime = lifetime;
            this.deadline = deadline;
        }
    }

    private final Clocks clocks;
    private final Map<Lifetime, Timer> timers = new HashMap<>();
    private final NavigableSet<Timer> soonestFirst = new TreeSet<>(Comparator.comparing((Timer timer) -> timer.deadline)
            .thenComparing(timer -> timer.lifetime.start())
            .thenComparing(timer -> timer.lifetime.end()));

    Timers(Clocks clocks) {
        this.clocks = clocks;
    }

    /** Times the assertions of this board and no others. The timers that were running go on. */
    void startFrom(Board board) {
        timers.values().forEach(timer -> timer.assertions = 0);
        board.find(Pattern.ANY).forEach(assertion -> add(assertion, false));
        soonestFirst.removeIf(timer -> timer.assertions == 0);
        timers.values().removeIf(timer -> timer.assertions == 0);
    }

    /** A change is {@code fresh} unless the node is catching up with it. */
    void follow(Change change, boolean fresh) {
        // A link's copy began its life in another space.
        change.added()
                .forEach(assertion -> add(assertion, fresh && assertion.route().isEmpty()));
        change.removed().forEach(this::remove);
    }

    /** Takes the leader's word for what is left. */
    void adopt(Command.Countdown countdown) {
        Instant now = clocks.steady().instant();
        countdown.left().forEach((lifetime, left) -> {
            Timer timer = timers.get(lifetime);
            if (timer != null) {
                move(timer, now.plus(left));
            }
        });
    }

    boolean isEmpty() {
        return timers.isEmpty();
    }

    boolean anyIsDue() {
        return !isEmpty()
                && !soonestFirst.first().deadline.isAfter(clocks.steady().instant());
    }

    Command.Countdown due() {
        Instant now = clocks.steady().instant();
        return countdown(soonestFirst.stream().takeWhile(timer -> !timer.deadline.isAfter(now)), now, Duration.ZERO);
    }

    /** For a node that has just come. It ends nothing, so it need not wait for a KP's turn. */
    Command.Countdown all() {
        return countdown(soonestFirst.stream(), clocks.steady().instant(), Duration.ofMillis(1));
    }

    private static Command.Countdown countdown(Stream<Timer> chosen, Instant now, Duration least) {
        Map<Lifetime, Duration> left = new LinkedHashMap<>();
        chosen.forEach(timer -> left.put(timer.lifetime, atLeast(least, Duration.between(now, timer.deadline))));
        return new Command.Countdown(left);
    }

    private void add(Assertion assertion, boolean fresh) {
        Lifetime.of(assertion).ifPresent(lifetime -> {
            Timer timer = timers.get(lifetime);
            if (timer == null) {
                timer = new Timer(
                        lifetime, clocks.steady().instant().plus(fresh ? lifetime.length() : guess(lifetime)));
                timers.put(lifetime, timer);
                soonestFirst.add(timer);
            }
            timer.assertions++;
        });
    }

    /** A clock that is far behind, as on a machine that has just started, must not add more than one lifetime. */
    private Duration guess(Lifetime lifetime) {
        Instant now = clocks.timeOfDay().instant();
        return now.isBefore(lifetime.start()) ? lifetime.length() : Duration.between(now, lifetime.end());
    }

    private void remove(Assertion assertion) {
        Lifetime.of(assertion).map(timers::get).ifPresent(timer -> {
            if (--timer.assertions == 0) {
                timers.remove(timer.lifetime);
                soonestFirst.remove(timer);
            }
        });
    }

    private void move(Timer timer, Instant deadline) {
        soonestFirst.remove(timer);
        timer.deadline = deadline;
        soonestFirst.add(timer);
    }

    private static Duration atLeast(Duration least, Duration time) {
        return time.compareTo(least) < 0 ? least : time;
    }
}
