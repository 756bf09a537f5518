package org.chalkspace.broker.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Triple;

/** A change as the plain topic shows it: an RDF Patch of the triples that came or went for a reader with no name. */
final class Patch {
    private static final Party ANYONE = Party.of("");

    private Patch() {}

    /** Nothing, if such a reader sees no difference. */
    static Optional<byte[]> of(Board before, Change change, Board after) {
        var rows = new ByteArrayOutputStream();
        rows.writeBytes("TX .\n".getBytes(UTF_8));
        int empty = rows.size();
        write("D ", change.removed(), after, rows);
        write("A ", change.added(), before, rows);
        if (rows.size() == empty) {
            return Optional.empty();
        }
        rows.writeBytes("TC .\n".getBytes(UTF_8));
        return Optional.of(rows.toByteArray());
    }

    private static void write(String code, List<Assertion> assertions, Board other, ByteArrayOutputStream rows) {
        Set<Triple> written = new HashSet<>();
        for (Assertion assertion : assertions) {
            if (assertion.admits(ANYONE) && !shows(other, assertion.triple()) && written.add(assertion.triple())) {
                rows.writeBytes((code + assertion.triple() + "\n").getBytes(UTF_8));
            }
        }
    }

    private static boolean shows(Board board, Triple triple) {
        for (Assertion assertion : board.find(Pattern.of(triple))) {
            if (assertion.admits(ANYONE)) {
                return true;
            }
        }
        return false;
    }
}
