package org.chalkspace.protocol.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.wire.Requests;
import org.chalkspace.protocol.wire.Wire;
import org.jspecify.annotations.Nullable;

/**
 * What outlives a connection: unanswered calls, subscriptions and the lease. It says them all again on each new channel.
 * Its lock orders what is sent, and is never held while a caller's code runs.
 */
final class Session {
    private record Call(
            BiConsumer<Requests, Long> request, CompletableFuture<Object> answer, boolean writes, long start) {}

    private final NavigableMap<Long, Call> unsent = new TreeMap<>();
    private final NavigableMap<Long, Call> sent = new TreeMap<>();
    private final Map<Long, ResumingSubscription> subscriptions = new LinkedHashMap<>();
    private @Nullable RenewedLease lease;
    private @Nullable Channel channel;
    private long lastCall = Wire.CONNECTION;
    private boolean closed;
    private @Nullable String refusal;

    CompletableFuture<Object> call(BiConsumer<Requests, Long> request) {
        return start(request, false);
    }

    CompletableFuture<Object> commit(LongFunction<Transaction> transaction) {
        return start((out, call) -> out.commit(call, sent.firstKey(), transaction.apply(call)), true);
    }

    private synchronized CompletableFuture<Object> start(BiConsumer<Requests, Long> request, boolean writes) {
        var answer = new CompletableFuture<Object>();
        if (refusal != null) {
            answer.completeExceptionally(new RefusedException(refusal));
        } else if (closed) {
            answer.completeExceptionally(new UnreachableException("the client is closed"));
        } else {
            unsent.put(++lastCall, new Call(request, answer, writes, System.nanoTime()));
            sendCalls();
        }
        return answer;
    }

    /** Takes a call off the books, and returns where its answer goes. */
    synchronized Optional<CompletableFuture<Object>> finish(long number) {
        Call call = sent.remove(number);
        sendCalls();
        return Optional.ofNullable(call).map(Call::answer);
    }

    private void sendCalls() {
        while (channel != null && !unsent.isEmpty() && sent.size() < Wire.WINDOW) {
            long number = unsent.firstKey();
            Call call = requireNonNull(unsent.remove(number));
            sent.put(number, call);
            try {
                channel.send(out -> call.request().accept(out, number));
            } catch (RefusedException tooLarge) {
                sent.remove(number);
                PahoThreads.daemon(() -> call.answer().completeExceptionally(tooLarge))
                        .start();
            }
        }
    }

    /** Sends now, or not at all if there is no connection. */
    synchronized void send(Consumer<Requests> requests) {
        if (channel != null) {
            channel.send(requests);
        }
    }

    synchronized Subscription subscribe(Set<Pattern> patterns, Detail detail, Subscription.Listener listener) {
        var subscription = new ResumingSubscription(this, ++lastCall, patterns, detail, listener);
        send(subscription::start);
        subscriptions.put(lastCall, subscription);
        return subscription;
    }

    synchronized void unsubscribe(long number) {
        subscriptions.remove(number);
        send(out -> out.unsubscribe(number));
    }

    synchronized Optional<ResumingSubscription> subscription(long number) {
        return Optional.ofNullable(subscriptions.get(number));
    }

    synchronized List<ResumingSubscription> subscriptions() {
        return List.copyOf(subscriptions.values());
    }

    synchronized void seek(RenewedLease sought) {
        if (lease != null) {
            throw new IllegalStateException("this client already seeks a lease");
        }
        lease = sought;
        send(sought::start);
    }

    synchronized void leaveLease() {
        lease = null;
        send(Requests::leaveLease);
    }

    synchronized Optional<RenewedLease> lease() {
        return Optional.ofNullable(lease);
    }

    synchronized void attach(Channel fresh) {
        channel = fresh;
        subscriptions.values().forEach(subscription -> fresh.send(subscription::start));
        if (lease != null) {
            fresh.send(lease::start);
        }
        sendCalls();
    }

    synchronized void detach() {
        channel = null;
        unsent.putAll(sent);
        sent.clear();
    }

    /** Fails the calls that have waited this long for a connection. */
    void giveUp(Duration patience, String reason) {
        List<Call> overdue = new ArrayList<>();
        synchronized (this) {
            long now = System.nanoTime();
            while (!unsent.isEmpty()
                    && Duration.ofNanos(now - unsent.firstEntry().getValue().start())
                                    .compareTo(patience)
                            >= 0) {
                overdue.add(unsent.pollFirstEntry().getValue());
            }
        }
        for (Call call : overdue) {
            call.answer()
                    .completeExceptionally(call.writes() ? unknownOutcome(reason) : new UnreachableException(reason));
        }
    }

    static UnreachableException unknownOutcome(String reason) {
        return new UnreachableException(reason + "; the outcome of the write is unknown");
    }

    /** Ends the session because the node will have no more of this client. */
    void refuse(String reason) {
        synchronized (this) {
            refusal = reason;
        }
        giveUp(Duration.ZERO, reason);
        close();
    }

    void close() {
        synchronized (this) {
            closed = true;
            detach();
            subscriptions.clear();
            lease = null;
        }
        giveUp(Duration.ZERO, "the client is closed");
    }
}
