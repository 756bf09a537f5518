package org.chalkspace.broker.state;

import java.util.List;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/** What an operation can touch, and roughly how many bytes of memory things take, for the limits that bound queues. */
public final class Footprint {
    /** The objects around the text of one assertion, operation or message. */
    public static final int OVERHEAD = 150;

    private Footprint() {}

    /** A pattern that matches every triple whose assertions the operation may change. */
    public static Pattern reach(Operation operation) {
        if (operation instanceof Operation.Clear clear) {
            return clear.pattern();
        }
        Triple triple = triple(operation);
        return new Pattern(
                triple.subject(), triple.predicate(), operation instanceof Operation.Replace ? null : triple.object());
    }

    public static long bytes(Transaction transaction) {
        long bytes = OVERHEAD;
        for (Operation operation : transaction.operations()) {
            bytes += OVERHEAD
                    + (operation instanceof Operation.Clear ? 0 : bytes(triple(operation)) + bytes(lineage(operation)));
        }
        return bytes;
    }

    public static long bytes(Change change) {
        return OVERHEAD + bytes(change.removed()) + bytes(change.added());
    }

    static long bytes(Assertion assertion) {
        return OVERHEAD + bytes(assertion.triple()) + bytes(assertion.lineage());
    }

    private static long bytes(List<Assertion> assertions) {
        long bytes = 0;
        for (Assertion assertion : assertions) {
            bytes += bytes(assertion);
        }
        return bytes;
    }

    private static long bytes(Triple triple) {
        return bytes(triple.subject()) + bytes(triple.object());
    }

    private static long bytes(@Nullable Lineage lineage) {
        return lineage == null ? 0 : lineage.size();
    }

    private static long bytes(Term term) {
        if (term instanceof Term.Iri iri) {
            return iri.iri().length();
        }
        return term instanceof Term.Literal literal
                ? literal.text().length()
                : ((Term.Blank) term).label().length();
    }

    private static Triple triple(Operation operation) {
        if (operation instanceof Operation.Asserting asserting) {
            return asserting.triple();
        } else if (operation instanceof Operation.Release release) {
            return release.triple();
        } else if (operation instanceof Operation.Delete delete) {
            return delete.triple();
        } else if (operation instanceof Operation.Remove remove) {
            return remove.key().triple();
        }
        return ((Operation.Copy) operation).assertion().triple();
    }

    private static @Nullable Lineage lineage(Operation operation) {
        if (operation instanceof Operation.Asserting asserting) {
            return asserting.attributes().lineage();
        }
        return operation instanceof Operation.Copy copy ? copy.assertion().lineage() : null;
    }
}
