package org.chalkspace.kp.bridge;

import static java.util.Comparator.comparing;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import org.chalkspace.kp.bridge.Outlet.Delivery;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.jspecify.annotations.Nullable;

/**
 * Sends the board's orders to the devices. A wanted state gets its receipt after it is sent, so a crash in between
 * repeats it. A one-shot command gets its receipt first, so a crash in between loses it.
 */
final class Dispatcher {
    /** An order, and until when it is worth sending. */
    private record Pending(Order order, Instant deadline) {}

    private final Topics topics;
    private final Receipts receipts;
    private final Unanswered unanswered;
    private final Clock clock;
    private final Executor thread;
    private final Warnings warnings;
    private final Orders orders = new Orders();

    /** All that the board asks for, by subject and id. */
    private final Map<Term, Map<Term.Iri, Order>> standing = new HashMap<>();

    private final Map<Term.Iri, Pending> unsent = new LinkedHashMap<>();

    private long version;

    Dispatcher(
            Topics topics, Receipts receipts, Unanswered unanswered, Clock clock, Executor thread, Warnings warnings) {
        this.topics = topics;
        this.receipts = receipts;
        this.unanswered = unanswered;
        this.clock = clock;
        this.thread = thread;
        this.warnings = warnings;
    }

    void reset(Snapshot snapshot) {
        version = snapshot.version();
        orders.clear();
        List<Assertion> noted = new ArrayList<>();
        for (Assertion assertion : snapshot.assertions()) {
            if (Orders.concern(assertion.triple())) {
                orders.add(assertion);
            } else if (Receipts.concern(assertion.triple())) {
                noted.add(assertion);
            }
        }
        receipts.reset(noted);
        Set<Term> subjects = new LinkedHashSet<>(standing.keySet());
        subjects.addAll(orders.subjects());
        subjects.forEach(subject -> review(subject, true));
    }

    /** @param late whether the change may be old news, as after an absence of the node */
    void apply(Change change, boolean late) {
        version = change.version();
        Set<Term> touched = new LinkedHashSet<>();
        for (Assertion assertion : change.removed()) {
            if (Orders.concern(assertion.triple())) {
                orders.remove(assertion);
                touched.add(assertion.triple().subject());
            } else if (Receipts.concern(assertion.triple())) {
                receipts.remove(assertion);
            }
        }
        for (Assertion assertion : change.added()) {
            if (Orders.concern(assertion.triple())) {
                orders.add(assertion);
                touched.add(assertion.triple().subject());
            } else if (Receipts.concern(assertion.triple())) {
                receipts.add(assertion);
            }
        }
        touched.forEach(subject -> review(subject, late));
    }

    /** Withdraws the receipts of orders that went while the board could not be written. */
    void tidy() {
        receipts.subjects().forEach(this::tidy);
    }

    /** An event's receipts last as long as it does, so that rules which waver do not answer it twice. */
    private void tidy(Term subject) {
        if (!orders.isEvent(subject)) {
            receipts.keepOnly(subject, standingOf(subject).keySet());
        }
    }

    private void review(Term subject, boolean late) {
        Map<Term.Iri, Order> before = standingOf(subject);
        Map<Term.Iri, Order> now = orders.of(subject);
        standing.compute(subject, (unused, old) -> now.isEmpty() ? null : now);
        for (Order order : before.values()) {
            if (!now.containsKey(order.id())) {
                went(order, now.values());
            }
        }
        for (Order order : now.values()) {
            if (!before.containsKey(order.id())) {
                appeared(order, late);
            } else {
                unsent.computeIfPresent(order.id(), (id, old) -> new Pending(order, old.deadline()));
            }
        }
        tidy(subject);
    }

    /** Where two owners want different values, the older is sent again once the newer goes. */
    private void went(Order order, Collection<Order> remaining) {
        unanswered.remove(order);
        boolean neverSent = unsent.remove(order.id()) != null;
        if (order.once() && neverSent && !receipts.has(order)) {
            warnings.warn("a command to " + order.topic() + " is dropped: it went before it could be sent");
        } else if (!order.once() && topics.isDevice(order.topic())) {
            remaining.stream()
                    .filter(other -> !other.once() && other.key().equals(order.key()))
                    .max(comparing(Order::time))
                    .filter(newest -> newest.time().isBefore(order.time()))
                    .ifPresent(newest -> unsent.put(newest.id(), new Pending(newest, Instant.MAX)));
        }
    }

    /** The node's clock is used only where it must be, since it may differ from this machine's. */
    private void appeared(Order order, boolean late) {
        if (!topics.isDevice(order.topic())) {
            warnings.warn(
                    "nothing is sent to " + Vocabulary.device(order.topic()) + ": it is no device within --topic");
        } else if (order.once()) {
            Instant since = late ? order.time() : clock.instant();
            unsent.put(order.id(), new Pending(order, since.plus(Mirror.EVENT_LIFE)));
        } else if (!late || !receipts.has(order)) {
            unsent.put(order.id(), new Pending(order, Instant.MAX));
        }
    }

    void dispatch(Outlet outlet, Predicate<String> outOfReach, Predicate<String> delayed) {
        for (Order order : unanswered.takeDue()) {
            if (outOfReach.test(order.topic())) {
                unanswered.add(order);
            } else {
                unsent.put(order.id(), new Pending(order, Instant.MAX));
            }
        }
        for (List<Pending> batch : takeBatches(delayed)) {
            Order first = batch.get(0).order();
            if (first.once()) {
                claimAndSend(batch, outlet);
            } else {
                ordersIn(batch).forEach(unanswered::add);
                sendWanted(batch, outlet, !outOfReach.test(first.topic()));
            }
        }
    }

    /** One batch is one message. */
    private List<List<Pending>> takeBatches(Predicate<String> delayed) {
        List<Pending> taken = unsent.values().stream()
                .filter(pending ->
                        pending.order().once() || !delayed.test(pending.order().topic()))
                .toList();
        taken.forEach(pending -> unsent.remove(pending.order().id()));
        Map<Object, List<Pending>> batches = new LinkedHashMap<>();
        taken.stream()
                .sorted(comparing(pending -> turnOf(pending.order())))
                .filter(this::isDue)
                .forEach(pending -> batches.computeIfAbsent(batchOf(pending.order()), unused -> new ArrayList<>())
                        .add(pending));
        return List.copyOf(batches.values());
    }

    /** A lamp is switched on first, since some take no colour while off, and off last, since a brightness lights it. */
    private static int turnOf(Order order) {
        if (order.once() || !order.key().equals("state")) {
            return 0;
        }
        return Json.textOf(order.value()).equalsIgnoreCase("off") ? 1 : -1;
    }

    private static Object batchOf(Order order) {
        if (order.once()) {
            return List.of(order.subject(), order.topic());
        }
        return order.key().contains(".") ? List.of(order.subject(), order.topic(), order.outerKey()) : order.id();
    }

    private boolean isDue(Pending pending) {
        Order order = pending.order();
        if (order.once() && receipts.has(order)) {
            return false;
        }
        if (pending.deadline().isBefore(clock.instant())) {
            warnings.warn("a command to " + order.topic() + " is dropped: it could not be sent within "
                    + Mirror.EVENT_LIFE.toSeconds() + " seconds");
            return false;
        }
        return true;
    }

    private void claimAndSend(List<Pending> batch, Outlet outlet) {
        List<Order> parts = ordersIn(batch);
        receipts.claim(parts, version, outcome -> {
            if (Board.isCommitted(outcome)) {
                String topic = parts.get(0).topic();
                var unused = outlet.publish(topic + "/set", payload(parts), Delivery.AT_MOST_ONCE)
                        .whenCompleteAsync((sent, failure) -> warnIfFailed(topic, failure), thread);
            } else if (outcome.orElse(null) instanceof Outcome.Stale) {
                retry(batch);
            }
        });
    }

    private void sendWanted(List<Pending> batch, Outlet outlet, boolean heard) {
        List<Order> parts = ordersIn(batch);
        String topic = parts.get(0).topic();
        var unused = outlet.publish(topic + "/set", payload(withSiblings(parts)), Delivery.ACKNOWLEDGED)
                .whenCompleteAsync(
                        (sent, failure) -> {
                            List<Order> stillWanted =
                                    parts.stream().filter(this::stands).toList();
                            if (failure instanceof RefusedException) {
                                warnIfFailed(topic, failure);
                            } else if (failure != null) {
                                retry(batch);
                            } else if (heard && !stillWanted.isEmpty()) {
                                receipts.record(stillWanted);
                            }
                        },
                        thread);
    }

    /** A colour needs its {@code y} even when only its {@code x} is new. */
    private List<Order> withSiblings(List<Order> parts) {
        Order first = parts.get(0);
        List<Order> all = new ArrayList<>();
        if (first.key().contains(".")) {
            standingOf(first.subject()).values().stream()
                    .filter(order -> !order.once() && batchOf(order).equals(batchOf(first)))
                    .forEach(all::add);
        }
        all.addAll(parts);
        return all;
    }

    private void retry(List<Pending> batch) {
        for (Pending pending : batch) {
            if (stands(pending.order())) {
                unsent.putIfAbsent(pending.order().id(), pending);
            }
        }
    }

    private void warnIfFailed(String topic, @Nullable Throwable failure) {
        if (failure != null) {
            warnings.warn("a message to " + topic + "/set was not sent: " + failure.getMessage());
        }
    }

    private boolean stands(Order order) {
        return standingOf(order.subject()).containsKey(order.id());
    }

    private Map<Term.Iri, Order> standingOf(Term subject) {
        return standing.getOrDefault(subject, Map.of());
    }

    private static List<Order> ordersIn(List<Pending> batch) {
        return batch.stream().map(Pending::order).toList();
    }

    private static String payload(List<Order> parts) {
        var json = new Json();
        parts.stream().sorted(comparing(Order::key)).forEach(part -> json.with(part.key(), part.value()));
        return json.toString();
    }
}
