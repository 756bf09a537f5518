package org.chalkspace.kp.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;

/**
 * The bridge's memory of what it has sent. It is kept on the board, as {@code ID chalk:sent SUBJECT}, so that it
 * outlasts the process and is shared with any other bridge.
 */
final class Receipts {
    private final Board board;
    private final String owner;
    private final Map<Term, Set<Assertion.Key>> onBoard = new HashMap<>();

    /** The ids that this bridge has to withdraw in the end, by the subjects of their orders. */
    private final Map<Term, Set<Term>> own = new HashMap<>();

    private final List<Term> withdrawing = new ArrayList<>();

    Receipts(Board board, String owner) {
        this.board = board;
        this.owner = owner;
    }

    static boolean concern(Triple triple) {
        return triple.predicate().equals(Vocabulary.SENT);
    }

    void reset(List<Assertion> receipts) {
        onBoard.clear();
        for (Assertion receipt : receipts) {
            add(receipt);
            if (receipt.owner().name().equals(owner)) {
                own(receipt.triple().object(), receipt.triple().subject());
            }
        }
    }

    /** A linked space's receipts are about that space's bridge. */
    void add(Assertion receipt) {
        if (receipt.route().isEmpty()) {
            onBoard.computeIfAbsent(receipt.triple().subject(), unused -> new HashSet<>())
                    .add(receipt.key());
        }
    }

    void remove(Assertion receipt) {
        onBoard.computeIfPresent(receipt.triple().subject(), (unused, keys) -> {
            keys.remove(receipt.key());
            return keys.isEmpty() ? null : keys;
        });
    }

    boolean has(Order order) {
        return onBoard.containsKey(order.id()) && !withdrawing.contains(order.id());
    }

    Set<Term> subjects() {
        return Set.copyOf(own.keySet());
    }

    /** Notes that these have been sent. If the note is lost, they are sent again after a restart. */
    void record(List<Order> orders) {
        board.write(writing(orders).build(), outcome -> {});
    }

    /** Notes that these are about to be sent, unless their receipts have changed since this version. */
    void claim(List<Order> orders, long version, Consumer<Optional<Outcome>> then) {
        Set<Pattern> ids = new HashSet<>();
        orders.forEach(order -> ids.add(new Pattern(order.id(), Vocabulary.SENT, null)));
        board.write(writing(orders).guard(new Guard(version, ids)).build(), then);
    }

    private Transaction.Builder writing(List<Order> orders) {
        Transaction.Builder transaction = Transaction.builder();
        for (Order order : orders) {
            own(order.subject(), order.id());
            transaction.put(
                    new Triple(order.id(), Vocabulary.SENT, order.subject()),
                    Attributes.NONE.withAllow(order.restricted() ? Set.of(owner) : null));
        }
        return transaction;
    }

    private void own(Term subject, Term id) {
        own.computeIfAbsent(subject, unused -> new HashSet<>()).add(id);
    }

    /** Withdraws the subject's receipts, except these. */
    void keepOnly(Term subject, Set<Term.Iri> kept) {
        Set<Term> ids = own.getOrDefault(subject, Set.of());
        List<Term> spent = ids.stream().filter(id -> !kept.contains(id)).toList();
        if (spent.isEmpty()) {
            return;
        }
        Transaction.Builder transaction = Transaction.builder();
        for (Term id : spent) {
            ids.remove(id);
            withdrawing.add(id);
            transaction.clear(new Pattern(id, Vocabulary.SENT, null));
        }
        if (ids.isEmpty()) {
            own.remove(subject);
        }
        board.write(transaction.build(), outcome -> {
            spent.forEach(withdrawing::remove);
            if (!Board.isCommitted(outcome)) {
                spent.forEach(id -> own(subject, id));
            }
        });
    }
}
