package org.chalkspace.broker.state;

import java.time.Instant;
import java.util.List;
import org.chalkspace.broker.store.Board;
import org.chalkspace.broker.store.TermCache;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Transaction;

/** Shows what operations would make of a board, without a log. */
public final class Preview {
    private Preview() {}

    public static Board after(Board board, Identity caller, List<Operation> operations) {
        var edit = new Edit(board);
        new Operations(caller, Transaction.builder().addAll(operations).build(), Instant.EPOCH, new TermCache())
                .applyTo(edit);
        return edit.board();
    }
}
