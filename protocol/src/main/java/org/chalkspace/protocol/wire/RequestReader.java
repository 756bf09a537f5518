package org.chalkspace.protocol.wire;

import java.time.Duration;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Transaction;

/** Turns one connection's frames back into requests, gathering each transaction's operations. */
public final class RequestReader {
    /** Takes the requests, and hears of a transaction that was dropped for its size. */
    public interface Handler extends Requests {
        void oversized(long call);
    }

    private final Handler handler;
    private final int maxOperations;
    private final long maxBytes;
    private Transaction.Builder gathered = Transaction.builder();
    private long operations;
    private long bytes;

    /** The limits are those of one transaction. */
    public RequestReader(Handler handler, int maxOperations, long maxBytes) {
        this.handler = handler;
        this.maxOperations = maxOperations;
        this.maxBytes = maxBytes;
    }

    /** Throws {@link IllegalArgumentException} or {@link RefusedException} for a frame that is not well formed. */
    public void read(byte[] frame) {
        Decoder in = Wire.open(frame);
        bytes = (operations == 0 ? 0 : bytes) + frame.length;
        while (in.hasMore()) {
            readRequest(in);
        }
    }

    private void readRequest(Decoder in) {
        switch (in.natural()) {
            case RequestWriter.HELLO -> handler.hello(in.uuid());
            case RequestWriter.OPERATION -> gather(TransactionFormat.readOperation(in));
            case RequestWriter.COMMIT -> commit(in.number(), in.number(), TransactionFormat.readTail(in, gathered));
            case RequestWriter.READ -> handler.read(in.number(), in.patterns(), detail(in));
            case RequestWriter.SUBSCRIBE ->
                handler.subscribe(in.number(), in.patterns(), detail(in), in.text(), in.number());
            case RequestWriter.CHANGE_PATTERNS -> handler.changePatterns(in.number(), in.patterns());
            case RequestWriter.UNSUBSCRIBE -> handler.unsubscribe(in.number());
            case RequestWriter.SYNC -> handler.sync(in.number());
            case RequestWriter.SEEK_LEASE -> handler.seekLease(Duration.ofMillis(in.natural()), in.flag());
            case RequestWriter.LEAVE_LEASE -> handler.leaveLease();
            case RequestWriter.REPORT -> handler.report(StatusFormat.readReport(in));
            case RequestWriter.REPORT_PROGRESS -> handler.reportProgress(StatusFormat.readSteps(in), in.number());
            case RequestWriter.STATUS -> handler.status(in.number());
            case RequestWriter.PREFIXES -> handler.prefixes(in.number());
            case RequestWriter.QUERY -> handler.query(in.number(), in.text(), in.text());
            default -> throw new MalformedException("a request is of an unknown kind");
        }
    }

    private void gather(Operation operation) {
        operations++;
        if (!isOversized()) {
            gathered.add(operation);
        }
    }

    private void commit(long call, long settled, Transaction transaction) {
        if (isOversized()) {
            handler.oversized(call);
        } else {
            handler.commit(call, settled, transaction);
        }
        gathered = Transaction.builder();
        operations = 0;
    }

    private boolean isOversized() {
        return operations > maxOperations || bytes > maxBytes;
    }

    private static Detail detail(Decoder in) {
        return in.flag() ? Detail.PROOFS : Detail.SUMMARY;
    }
}
