package org.chalkspace.broker.sparql;

import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Snapshot;

/** Keeps what a client was sent in a board, whose order is the node's, so that a query gives the same rows on both. */
final class Replica {
    private Replica() {}

    static Board of(Snapshot snapshot) {
        return after(Board.EMPTY, new Change(snapshot.version(), List.of(), snapshot.assertions()));
    }

    static Board after(Board board, Change change) {
        Board.Draft draft = board.draft();
        Stream.concat(change.removed().stream(), change.added().stream()).forEach(assertion -> {
            Assertion stored = draft.get(assertion);
            if (stored != null) {
                draft.remove(stored);
            }
        });
        change.added().stream()
                .filter(assertion -> draft.get(assertion) == null)
                .forEach(draft::add);
        return draft.toBoard();
    }
}
