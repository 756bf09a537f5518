package org.chalkspace.protocol.wire;

import java.time.Duration;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Transaction;

/** The binary form of transactions and outcomes, on the wire and on disk. The codes never change. */
public final class TransactionFormat {
    private static final int PUT = 0;
    private static final int REPLACE = 1;
    private static final int HOLD = 2;
    private static final int RELEASE = 3;
    private static final int DELETE = 4;
    private static final int CLEAR = 5;
    private static final int REMOVE = 6;
    private static final int COPY = 7;

    private static final int COMMITTED = 0;
    private static final int STALE = 1;
    private static final int FENCED = 2;
    private static final int REFUSED = 3;

    private TransactionFormat() {}

    public static void write(Encoder out, Transaction transaction) {
        out.each(transaction.operations(), TransactionFormat::writeOperation);
        writeTail(out, transaction);
    }

    public static Transaction read(Decoder in) {
        Transaction.Builder builder = Transaction.builder();
        for (int left = in.count(); left > 0; left--) {
            builder.add(readOperation(in));
        }
        return readTail(in, builder);
    }

    /** Writes all but the operations. */
    static void writeTail(Encoder out, Transaction transaction) {
        Guard guard = transaction.guard();
        writeChain(out, transaction.chain());
        out.textMap(transaction.prefixes()).number(transaction.leaseToken()).flag(guard != null);
        if (guard != null) {
            out.number(guard.version())
                    .patterns(guard.patterns())
                    .number(guard.turn().toMillis());
        }
    }

    static Transaction readTail(Decoder in, Transaction.Builder builder) {
        builder.chain(readChain(in));
        in.textMap().forEach(builder::prefix);
        builder.underLease(in.number());
        if (in.flag()) {
            builder.guard(new Guard(in.number(), in.patterns(), Duration.ofMillis(in.number())));
        }
        return builder.build();
    }

    static void writeChain(Encoder out, Chain chain) {
        out.texts(chain.kps()).number(chain.length()).number(chain.repeats());
    }

    static Chain readChain(Decoder in) {
        return new Chain(Set.copyOf(in.texts()), in.natural(), in.natural());
    }

    static void writeOperation(Encoder out, Operation operation) {
        if (operation instanceof Operation.Put put) {
            AssertionFormat.writeAttributes(out.number(PUT).triple(put.triple()), put.attributes());
        } else if (operation instanceof Operation.Replace replace) {
            AssertionFormat.writeAttributes(out.number(REPLACE).triple(replace.triple()), replace.attributes());
        } else if (operation instanceof Operation.Hold hold) {
            AssertionFormat.writeAttributes(out.number(HOLD).triple(hold.triple()), hold.attributes());
        } else if (operation instanceof Operation.Release release) {
            out.number(RELEASE).triple(release.triple());
        } else if (operation instanceof Operation.Delete delete) {
            out.number(DELETE).triple(delete.triple());
        } else if (operation instanceof Operation.Clear clear) {
            out.number(CLEAR).pattern(clear.pattern());
        } else if (operation instanceof Operation.Remove remove) {
            Assertion.Key key = remove.key();
            out.number(REMOVE)
                    .triple(key.triple())
                    .text(key.owner())
                    .flag(key.held())
                    .texts(key.route());
        } else {
            AssertionFormat.write(out.number(COPY), ((Operation.Copy) operation).assertion());
        }
    }

    static Operation readOperation(Decoder in) {
        return switch (in.natural()) {
            case PUT -> new Operation.Put(in.triple(), AssertionFormat.readAttributes(in));
            case REPLACE -> new Operation.Replace(in.triple(), AssertionFormat.readAttributes(in));
            case HOLD -> new Operation.Hold(in.triple(), AssertionFormat.readAttributes(in));
            case RELEASE -> new Operation.Release(in.triple());
            case DELETE -> new Operation.Delete(in.triple());
            case CLEAR -> new Operation.Clear(in.pattern());
            case REMOVE -> new Operation.Remove(new Assertion.Key(in.triple(), in.text(), in.flag(), in.texts()));
            case COPY -> new Operation.Copy(AssertionFormat.read(in));
            default -> throw new MalformedException("an operation is of an unknown kind");
        };
    }

    public static void writeOutcome(Encoder out, Outcome outcome) {
        if (outcome instanceof Outcome.Committed committed) {
            out.number(COMMITTED)
                    .number(committed.version())
                    .number(committed.added())
                    .number(committed.removed());
        } else if (outcome instanceof Outcome.Stale stale) {
            out.number(STALE).number(stale.version()).flag(stale.turn());
        } else if (outcome instanceof Outcome.Refused refused) {
            out.number(REFUSED).text(refused.reason());
        } else {
            out.number(FENCED);
        }
    }

    public static Outcome readOutcome(Decoder in) {
        return switch (in.natural()) {
            case COMMITTED -> new Outcome.Committed(in.number(), in.natural(), in.natural());
            case STALE -> new Outcome.Stale(in.number(), in.flag());
            case FENCED -> new Outcome.Fenced();
            case REFUSED -> new Outcome.Refused(in.text());
            default -> throw new MalformedException("an outcome is of an unknown kind");
        };
    }
}
