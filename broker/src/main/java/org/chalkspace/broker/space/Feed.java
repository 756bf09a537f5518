package org.chalkspace.broker.space;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chalkspace.broker.store.PatternIndex;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;

/** Tells each subscription of the changes that match it. */
final class Feed {
    /** One subscription. */
    static final class Subscriber {
        private final Selection selection;
        private final Consumer<Change> receiver;

        Subscriber(Selection selection, Consumer<Change> receiver) {
            this.selection = selection;
            this.receiver = receiver;
        }

        Selection selection() {
            return selection;
        }

        /** Tells it of a change that it missed. */
        void replay(Change change) {
            deliver(
                    change,
                    change.removed().stream().filter(selection::includes).toList(),
                    change.added().stream().filter(selection::includes).toList());
        }

        private void deliver(Change whole, List<Assertion> removed, List<Assertion> added) {
            Change change = selection.noticeable(new Change(whole.version(), removed, added, whole.chain()));
            if (change.size() > 0) {
                receiver.accept(change);
            }
        }
    }

    private record Share(List<Assertion> removed, List<Assertion> added) {}

    private final PatternIndex<Subscriber> index = new PatternIndex<>();

    void add(Subscriber subscriber) {
        index.add(subscriber.selection.patterns(), subscriber);
    }

    void remove(Subscriber subscriber) {
        index.remove(subscriber.selection.patterns(), subscriber);
    }

    void publish(Change change) {
        if (!index.isEmpty()) {
            Map<Subscriber, Share> shares = new LinkedHashMap<>();
            distribute(change.removed(), shares, Share::removed);
            distribute(change.added(), shares, Share::added);
            shares.forEach((subscriber, share) -> subscriber.deliver(change, share.removed(), share.added()));
        }
    }

    private void distribute(
            List<Assertion> assertions, Map<Subscriber, Share> shares, Function<Share, List<Assertion>> side) {
        for (Assertion assertion : assertions) {
            index.forEachMatch(assertion.triple(), subscriber -> {
                if (subscriber.selection.reader().mayRead(assertion)) {
                    List<Assertion> list = side.apply(shares.computeIfAbsent(
                            subscriber, unused -> new Share(new ArrayList<>(), new ArrayList<>())));
                    // Two of a subscriber's patterns may match the same assertion.
                    if (list.isEmpty() || !list.get(list.size() - 1).equals(assertion)) {
                        list.add(assertion);
                    }
                }
            });
        }
    }
}
