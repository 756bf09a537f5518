package org.chalkspace.broker.space;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.broker.state.View;
import org.chalkspace.broker.store.PatternSet;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.wire.Replies;
import org.chalkspace.protocol.wire.RequestReader;
import org.jspecify.annotations.Nullable;

/** Answers the requests of one connection of our own client. */
public final class Conversation implements RequestReader.Handler {
    /** A snapshot that waits keeps an old board from being freed, so only so many may. */
    private static final int SNAPSHOT_BYTES = 4096;

    private final Space space;
    private final Identity identity;
    private final Parcel.Sink sink;
    private final Writer writer;
    private final Map<Long, Feed.Subscriber> subscribers = new HashMap<>();
    private @Nullable UUID session;
    private @Nullable Claim claim;
    private boolean redirected;
    private volatile boolean closed;
    private long lastDelivery;
    private long lastReached;

    Conversation(Space space, Identity identity, Parcel.Sink sink) {
        this.space = space;
        this.identity = identity;
        this.sink = sink;
        writer = space.writer(identity);
    }

    @Override
    public void hello(UUID id) {
        session = id;
        String spaceId = space.view().id();
        // The client may have seen more on another node, and must never be taken back.
        space.whenCurrent(() -> sink.reply(out -> out.welcome(spaceId)));
    }

    @Override
    public void commit(long call, long settled, Transaction transaction) {
        writer.write(
                transaction,
                new Command.RequestId(session(), call, settled),
                outcome -> replyInSync(out -> out.outcome(call, outcome)),
                reason -> sink.reply(out -> out.unknown(call, reason)));
    }

    @Override
    public void oversized(long call) {
        space.counters().count(Counters.Event.REFUSED);
        refuse(call, space.limits().transactionTooLarge());
    }

    @Override
    public void read(long call, Set<Pattern> patterns, Detail detail) {
        if (withinLimit(call, patterns)) {
            var selection = new Selection(identity, new PatternSet(patterns), detail);
            space.whenCurrent(() -> sink.send(selection.snapshot(space.view(), call), SNAPSHOT_BYTES));
        }
    }

    @Override
    public void subscribe(long call, Set<Pattern> patterns, Detail detail, String spaceId, long version) {
        if (subscribers.size() >= space.limits().subscriptions()) {
            refuse(call, "a connection is limited to " + space.limits().subscriptions() + " subscriptions");
        } else if (withinLimit(call, patterns)) {
            start(call, follow(call, new Selection(identity, new PatternSet(patterns), detail)), spaceId, version);
        }
    }

    private void start(long call, Feed.Subscriber subscriber, String spaceId, long version) {
        View view = space.view();
        Optional<List<Change>> missed = spaceId.equals(view.id()) && version <= view.version()
                ? space.log().history().after(version)
                : Optional.empty();
        if (missed.isPresent()) {
            sink.reply(out -> out.resumed(call));
            missed.get().stream()
                    .filter(change -> change.version() <= view.version())
                    .forEach(subscriber::replay);
            sink.reply(out -> out.reached(view.version()));
        } else {
            deliver(view.version(), subscriber.selection().snapshot(view, call), SNAPSHOT_BYTES);
        }
    }

    @Override
    public void changePatterns(long subscription, Set<Pattern> patterns) {
        Feed.Subscriber former = subscribers.get(subscription);
        if (former != null && withinLimit(subscription, patterns)) {
            var selection = new Selection(
                    identity, new PatternSet(patterns), former.selection().detail());
            follow(subscription, selection);
            View view = space.view();
            deliver(view.version(), selection.differenceFrom(former.selection(), view, subscription), SNAPSHOT_BYTES);
        }
    }

    @Override
    public void unsubscribe(long subscription) {
        Feed.Subscriber subscriber = subscribers.remove(subscription);
        if (subscriber != null) {
            space.feed().remove(subscriber);
        }
    }

    @Override
    public void sync(long call) {
        space.whenCurrent(() -> {
            long version = space.view().version();
            replyInSync(out -> out.synced(call, version));
        });
    }

    @Override
    public void seekLease(Duration length, boolean standingBy) {
        if (!identity.isSteward() || session == null || length.isZero()) {
            throw new RefusedException("only a steward that has said hello can hold a lease, and for some time");
        }
        if (redirected || !space.leads()) {
            redirect();
            return;
        }
        if (claim == null) {
            claim = new Claim(this, length, standingBy);
        }
        space.seat(identity.party().name()).renew(claim);
    }

    @Override
    public void leaveLease() {
        Claim left = claim;
        claim = null;
        if (left != null) {
            space.seat(identity.party().name()).leave(left);
        }
    }

    @Override
    public void report(KpReport report) {
        if (claim != null) {
            claim.report(report);
        }
    }

    @Override
    public void reportProgress(KpReport.Steps steps, long settledAt) {
        if (claim != null) {
            claim.report(claim.report().withProgress(steps, settledAt));
        }
    }

    @Override
    public void status(long call) {
        space.whenCurrent(() -> {
            if (space.leads()) {
                Status status = space.status(identity);
                sink.reply(out -> out.status(call, status));
            } else {
                redirect();
            }
        });
    }

    @Override
    public void prefixes(long call) {
        space.whenCurrent(() -> {
            Map<String, String> declared = space.view().prefixes();
            sink.reply(out -> out.prefixes(call, declared));
        });
    }

    @Override
    public void query(long call, String text, String accept) {
        space.queries().answer(identity, call, text, accept, sink, () -> closed);
    }

    /** Ends its queries, its subscriptions, its turn and its claim. Writes that are on their way still apply. */
    public void close() {
        closed = true;
        List.copyOf(subscribers.keySet()).forEach(this::unsubscribe);
        leaveLease();
        writer.close();
        space.forget(this);
    }

    /** A claim is known only to the leader that it was made to. */
    void leaderChanged() {
        if (claim != null) {
            claim = null;
            redirect();
        }
    }

    /** Sends the client to the leader, once a trip through the log has shown where that is. */
    private void redirect() {
        if (!redirected) {
            redirected = true;
            space.whenCurrent(() -> sink.reply(out -> out.moved(space.log().leaderAddress())));
        }
    }

    UUID session() {
        if (session == null) {
            throw new RefusedException("a client must say hello first");
        }
        return session;
    }

    /** The version of the last snapshot or change that was sent. */
    long lastDelivery() {
        return lastDelivery;
    }

    /** Tells the subscriptions how far the space has got, which keeps them close enough to resume and to guard. */
    void reportVersion() {
        long version = space.view().version();
        if (!subscribers.isEmpty() && version > lastReached) {
            lastReached = version;
            sink.reply(out -> out.reached(version));
        }
    }

    void replyInSync(Consumer<Replies> reply) {
        reportVersion();
        sink.reply(reply);
    }

    private Feed.Subscriber follow(long subscription, Selection selection) {
        unsubscribe(subscription);
        var subscriber = new Feed.Subscriber(
                selection,
                change -> deliver(change.version(), selection.change(change, subscription), Footprint.bytes(change)));
        subscribers.put(subscription, subscriber);
        space.feed().add(subscriber);
        return subscriber;
    }

    private void deliver(long version, Parcel parcel, long bytes) {
        lastDelivery = Math.max(lastDelivery, version);
        sink.send(parcel, bytes);
    }

    private boolean withinLimit(long call, Set<Pattern> patterns) {
        if (patterns.size() > space.limits().patterns()) {
            refuse(
                    call,
                    "a read or subscription is limited to " + space.limits().patterns() + " patterns");
            return false;
        }
        return true;
    }

    private void refuse(long call, String reason) {
        sink.reply(out -> out.refused(call, reason));
    }
}
