package org.chalkspace.broker.space;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.chalkspace.broker.state.View;
import org.chalkspace.broker.store.Board;
import org.chalkspace.broker.store.PatternSet;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.wire.Replies;

/** What one reader gets of a board. Every assertion that leaves the node for one of our clients passes through here. */
record Selection(Identity reader, PatternSet patterns, Detail detail) {

    boolean includes(Assertion assertion) {
        return patterns.matches(assertion.triple()) && reader.mayRead(assertion);
    }

    /** The change without the results whose lineage has changed only in what this reader may not know of. */
    Change noticeable(Change change) {
        if (reader.isSteward() || change.removed().isEmpty() || change.added().isEmpty()) {
            return change;
        }
        Map<Assertion.Key, Lineage> before = new HashMap<>();
        for (Assertion removed : change.removed()) {
            if (removed.lineage() != null) {
                before.put(removed.key(), removed.lineage());
            }
        }
        Set<Assertion.Key> unnoticed = new HashSet<>();
        for (Assertion added : change.added()) {
            Lineage old = before.get(added.key());
            Lineage current = added.lineage();
            if (old != null
                    && current != null
                    && !old.equals(current)
                    && old.visibleTo(reader.party()).equals(current.visibleTo(reader.party()))) {
                unnoticed.add(added.key());
            }
        }
        Predicate<Assertion> noticed = assertion -> !unnoticed.contains(assertion.key());
        return new Change(
                change.version(),
                change.removed().stream().filter(noticed).toList(),
                change.added().stream().filter(noticed).toList(),
                change.chain());
    }

    Parcel snapshot(View view, long call) {
        return parcel(
                Collections.emptyIterator(),
                view.board().find(patterns, reader::mayRead),
                out -> out.snapshot(call, view.version()));
    }

    /** The change must hold only what this selection includes. */
    Parcel change(Change change, long subscription) {
        Chain chain = reader.isSteward() ? change.chain() : Chain.NONE;
        return parcel(
                change.removed().iterator(),
                change.added().iterator(),
                out -> out.changed(subscription, change.version(), chain));
    }

    Parcel differenceFrom(Selection former, View view, long subscription) {
        return parcel(
                former.onlyIn(view.board(), this),
                onlyIn(view.board(), former),
                out -> out.patternsChanged(subscription, view.version(), patterns.members()));
    }

    private Iterator<Assertion> onlyIn(Board board, Selection other) {
        Set<Pattern> own = new HashSet<>(patterns.members());
        own.removeAll(other.patterns.members());
        return board.find(
                new PatternSet(own), found -> !other.patterns.matches(found.triple()) && reader.mayRead(found));
    }

    private Parcel parcel(Iterator<Assertion> removed, Iterator<Assertion> added, Consumer<Replies> end) {
        return out -> {
            if (removed.hasNext()) {
                out.removed(removed.next().withLineage(null));
            } else if (added.hasNext()) {
                out.added(asServed(added.next()));
            } else {
                end.accept(out);
                return false;
            }
            return true;
        };
    }

    private Assertion asServed(Assertion assertion) {
        Lineage lineage = assertion.lineage();
        if (lineage == null) {
            return assertion;
        }
        lineage = detail == Detail.PROOFS ? lineage : lineage.withoutProofs();
        return assertion.withLineage(reader.isSteward() ? lineage : lineage.visibleTo(reader.party()));
    }
}
