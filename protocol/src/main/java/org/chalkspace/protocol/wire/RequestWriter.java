package org.chalkspace.protocol.wire;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;

/** Turns requests into frames. */
public final class RequestWriter implements Requests {
    static final int HELLO = 0;
    static final int OPERATION = 1;
    static final int COMMIT = 2;
    static final int READ = 3;
    static final int SUBSCRIBE = 4;
    static final int CHANGE_PATTERNS = 5;
    static final int UNSUBSCRIBE = 6;
    static final int SYNC = 7;
    static final int SEEK_LEASE = 8;
    static final int LEAVE_LEASE = 9;
    static final int REPORT = 10;
    static final int REPORT_PROGRESS = 11;
    static final int STATUS = 12;
    static final int PREFIXES = 13;
    static final int QUERY = 14;

    /** Leaves room for MQTT's own header. */
    private static final int MAX_FRAME_BYTES = Wire.MAX_MESSAGE_BYTES - 1024;

    private final List<byte[]> frames = new ArrayList<>();
    private Encoder out = Wire.newFrame();

    private RequestWriter() {}

    /**
     * The frames that carry some requests.
     *
     * @throws RefusedException if a part that cannot be split is too large
     */
    public static List<byte[]> frames(Consumer<Requests> requests) {
        var writer = new RequestWriter();
        requests.accept(writer);
        writer.endFrame();
        return writer.frames;
    }

    @Override
    public void hello(UUID session) {
        start(HELLO).uuid(session);
    }

    @Override
    public void commit(long call, long settled, Transaction transaction) {
        for (Operation operation : transaction.operations()) {
            TransactionFormat.writeOperation(start(OPERATION), operation);
        }
        TransactionFormat.writeTail(start(COMMIT).number(call).number(settled), transaction);
    }

    @Override
    public void read(long call, Set<Pattern> patterns, Detail detail) {
        start(READ).number(call).patterns(patterns).flag(detail == Detail.PROOFS);
    }

    @Override
    public void subscribe(long call, Set<Pattern> patterns, Detail detail, String spaceId, long version) {
        start(SUBSCRIBE)
                .number(call)
                .patterns(patterns)
                .flag(detail == Detail.PROOFS)
                .text(spaceId)
                .number(version);
    }

    @Override
    public void changePatterns(long subscription, Set<Pattern> patterns) {
        start(CHANGE_PATTERNS).number(subscription).patterns(patterns);
    }

    @Override
    public void unsubscribe(long subscription) {
        start(UNSUBSCRIBE).number(subscription);
    }

    @Override
    public void sync(long call) {
        start(SYNC).number(call);
    }

    @Override
    public void seekLease(Duration length, boolean standingBy) {
        start(SEEK_LEASE).number(length.toMillis()).flag(standingBy);
    }

    @Override
    public void leaveLease() {
        start(LEAVE_LEASE);
    }

    @Override
    public void report(KpReport report) {
        StatusFormat.writeReport(start(REPORT), report);
    }

    @Override
    public void reportProgress(KpReport.Steps steps, long settledAt) {
        StatusFormat.writeSteps(start(REPORT_PROGRESS), steps);
        out.number(settledAt);
    }

    @Override
    public void status(long call) {
        start(STATUS).number(call);
    }

    @Override
    public void prefixes(long call) {
        start(PREFIXES).number(call);
    }

    @Override
    public void query(long call, String text, String accept) {
        start(QUERY).number(call).text(text).text(accept);
    }

    private Encoder start(int code) {
        if (out.size() >= Wire.FRAME_BYTES) {
            endFrame();
            out = Wire.newFrame();
        }
        return out.number(code);
    }

    private void endFrame() {
        if (out.size() > MAX_FRAME_BYTES) {
            throw new RefusedException("one assertion, report, query or set of patterns is over the limit of "
                    + (Wire.MAX_MESSAGE_BYTES >> 20) + " MB");
        }
        frames.add(out.toBytes());
    }
}
