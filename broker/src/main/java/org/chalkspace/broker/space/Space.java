package org.chalkspace.broker.space;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.chalkspace.broker.log.Keeper;
import org.chalkspace.broker.log.SpaceLog;
import org.chalkspace.broker.state.Applied;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.broker.state.History;
import org.chalkspace.broker.state.View;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;

/** One space of a running node. */
public final class Space {
    /** How often {@link #tick} is to be called. No write or notification waits for it. */
    public static final Duration TICK = Duration.ofMillis(50);

    private static final int TICKS_BETWEEN_VERSION_REPORTS = 20;
    private static final long SECOND = Duration.ofSeconds(1).toNanos();

    /** Hears of every change, whoever may read it. */
    public interface Observer {
        void changed(Board before, Change change, Board after);
    }

    private final String name;
    private final SpaceLog log;
    private final Limits limits;
    private final Timers timers;
    private final LongSupplier nanoTime;
    private final Turns turns;
    private final Standing standing;
    private final Quotas quotas;
    private final Feed feed = new Feed();
    private final Counters counters = new Counters();

    /** Endpoints join from their own threads while the log is already applying entries. */
    private final List<Observer> observers = new CopyOnWriteArrayList<>();

    private final Set<Conversation> conversations = new LinkedHashSet<>();
    private final SortedMap<String, Seat> seats = new TreeMap<>();
    private Admission admission = Admission.OPEN;
    private Queries queries = Queries.NONE;
    private View view;
    private long queuedBytes;
    private long uptime;
    private long lastTick;
    private long secondStart;
    private long ticks;
    private boolean expiring;
    private volatile String httpUrl = "";
    private boolean leading;

    public Space(String name, SpaceLog log, Limits limits, Clocks clocks, LongSupplier nanoTime) {
        this.name = name;
        this.log = log;
        this.limits = limits;
        timers = new Timers(clocks);
        this.nanoTime = nanoTime;
        turns = new Turns(nanoTime);
        quotas = new Quotas(limits, log);
        standing = new Standing(log);
        standing.whenServing(this::reviewLeadership);
        standing.whenInterrupted(reason -> turns.endAll());
        view = log.follow(new Following());
        timers.startFrom(view.board());
        lastTick = nanoTime.getAsLong();
        secondStart = lastTick;
    }

    public Standing standing() {
        return standing;
    }

    public String name() {
        return name;
    }

    public Limits limits() {
        return limits;
    }

    public View view() {
        return view;
    }

    /** The view once this node has every write that any node has acknowledged. It fails if the node is out of touch. */
    public CompletableFuture<View> current() {
        var current = new CompletableFuture<View>();
        Consumer<String> fail = reason -> current.completeExceptionally(new UnreachableException(reason));
        standing.trouble().ifPresentOrElse(fail, () -> whenCurrent(() -> current.complete(view), fail));
        return current;
    }

    public Conversation converse(Identity identity, Parcel.Sink sink) {
        admission.welcome(this, identity);
        var conversation = new Conversation(this, identity, sink);
        conversations.add(conversation);
        return conversation;
    }

    public Writer writer(Identity identity) {
        return new Writer(this, identity);
    }

    /** Call this before the space serves. */
    public void admitBy(Admission rules) {
        admission = rules;
    }

    /** Call this before clients come. */
    public void answerQueriesBy(Queries engine) {
        queries = engine;
    }

    public Counters counters() {
        return counters;
    }

    public List<Keeper> keepers() {
        return log.keepers();
    }

    /** Logs a write of the node's own, ahead of all that comes after this call. */
    public void record(Identity owner, Transaction transaction) {
        log.append(new Command.Write(owner, null, transaction), () -> {});
    }

    public void observe(Observer observer) {
        observers.add(observer);
    }

    public Status status(Identity reader) {
        List<Status.Kp> kps = seats.values().stream()
                .flatMap(seat -> seat.status(reader).stream())
                .toList();
        return new Status(name, view.id(), view.version(), log.node(), httpUrl, kps);
    }

    /** Says where this node answers HTTP, for {@link #status}. */
    public void advertiseHttp(String url) {
        httpUrl = url;
    }

    public History history() {
        return log.history();
    }

    /** Starts or stops serving as the log allows, and ends the turns, leases and assertions whose time is up. */
    public void tick() {
        long now = nanoTime.getAsLong();
        uptime += Math.min(now - lastTick, 2 * TICK.toNanos());
        lastTick = now;
        if (now - secondStart >= SECOND) {
            secondStart = now;
            quotas.startSecond();
        }
        standing.review(uptime);
        reviewLeadership();
        turns.endOverdue();
        List.copyOf(seats.values()).forEach(Seat::review);
        seats.values().removeIf(Seat::isVacant);
        if (leading && !expiring && timers.anyIsDue()) {
            expiring = true;
            turns.admit(this, patterns -> true, () -> log.append(timers.due(), () -> expiring = false));
        }
        if (++ticks % TICKS_BETWEEN_VERSION_REPORTS == 0) {
            List.copyOf(conversations).forEach(Conversation::reportVersion);
        }
    }

    /** Whether it is this node that keeps the leases, and knows what the KPs report. */
    boolean leads() {
        return leading;
    }

    /** Runs a read once this node has every write that any node has acknowledged, or never if it loses touch. */
    void whenCurrent(Runnable read) {
        // The reader has then been sent away, and asks another node.
        whenCurrent(read, reason -> {});
    }

    private void whenCurrent(Runnable read, Consumer<String> outOfTouch) {
        if (!log.isShared()) {
            read.run();
            return;
        }
        log.append(new Command.Barrier(), Footprint.OVERHEAD, new SpaceLog.Receipt() {
            @Override
            public void applied(Applied result) {
                reviewLeadership();
                read.run();
            }

            @Override
            public void unknown(String reason) {
                outOfTouch.accept(reason);
            }
        });
    }

    private void reviewLeadership() {
        if (leading != standing.leads()) {
            leading = !leading;
            seats.clear();
            List.copyOf(conversations).forEach(Conversation::leaderChanged);
        }
        if (leading) {
            view.leases().keySet().forEach(this::seat);
        }
    }

    /** Nanoseconds for which the node has been listening. Leases run on this, so a pause of the node ends none. */
    long uptime() {
        return uptime;
    }

    Seat seat(String kp) {
        return seats.computeIfAbsent(kp, unused -> new Seat(this, kp));
    }

    SpaceLog log() {
        return log;
    }

    Admission admission() {
        return admission;
    }

    Queries queries() {
        return queries;
    }

    Quotas quotas() {
        return quotas;
    }

    Turns turns() {
        return turns;
    }

    Feed feed() {
        return feed;
    }

    void forget(Conversation conversation) {
        conversations.remove(conversation);
    }

    /** Counts a write as waiting for the log, unless too much already is. */
    boolean reserve(long bytes) {
        if (queuedBytes > limits.queuedBytes()) {
            return false;
        }
        queuedBytes += bytes;
        return true;
    }

    void unreserve(long bytes) {
        queuedBytes -= bytes;
    }

    private final class Following implements SpaceLog.Follower {
        @Override
        public void replaced(View newer) {
            view = newer;
            timers.startFrom(newer.board());
            standing.interrupt("the node was behind, and has caught up from a snapshot");
        }

        @Override
        public void applied(Command command, boolean own, Applied result) {
            advance(result);
            if (command instanceof Command.Turn turn && !own) {
                if (turn.limit().isZero()) {
                    turns.end(turn.writer());
                } else {
                    turns.begin(turn.writer(), turn.patterns(), turn.limit());
                }
            } else if (command instanceof Command.Found && !own && leading && !timers.isEmpty()) {
                // Another node has come, or come back.
                log.append(timers.all(), () -> {});
            } else if (command instanceof Command.Countdown countdown && !own && standing.isServing()) {
                timers.adopt(countdown);
            }
        }
    }

    private void advance(Applied result) {
        Board before = view.board();
        view = result.view();
        Change change = result.change();
        if (change != null) {
            timers.follow(change, standing.isServing());
            feed.publish(change);
            counters.count(change);
            observers.forEach(observer -> observer.changed(before, change, view.board()));
        }
    }
}
