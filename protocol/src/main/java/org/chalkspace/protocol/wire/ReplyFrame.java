package org.chalkspace.protocol.wire;

import java.util.Map;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Term;

/** Gathers replies into one frame, and reads them from one. */
public final class ReplyFrame implements Replies {
    private static final int WELCOME = 0;
    private static final int REFUSED = 1;
    private static final int UNKNOWN = 2;
    private static final int OUTCOME = 3;
    private static final int REMOVED = 4;
    private static final int ADDED = 5;
    private static final int SNAPSHOT = 6;
    private static final int RESUMED = 7;
    private static final int CHANGED = 8;
    private static final int PATTERNS_CHANGED = 9;
    private static final int REACHED = 10;
    private static final int SYNCED = 11;
    private static final int LEASE_HELD = 12;
    private static final int STAND_BY = 13;
    private static final int STATUS = 14;
    private static final int PREFIXES = 15;
    private static final int MOVED = 16;
    private static final int ANSWER_PART = 17;
    private static final int ANSWERED = 18;
    private static final int UNANSWERED = 19;

    private final Encoder out = Wire.newFrame();

    public static void read(byte[] frame, Replies handler) {
        Decoder in = Wire.open(frame);
        while (in.hasMore()) {
            switch (in.natural()) {
                case WELCOME -> handler.welcome(in.text());
                case REFUSED -> handler.refused(in.number(), in.text());
                case UNKNOWN -> handler.unknown(in.number(), in.text());
                case OUTCOME -> handler.outcome(in.number(), TransactionFormat.readOutcome(in));
                case REMOVED -> handler.removed(AssertionFormat.read(in));
                case ADDED -> handler.added(AssertionFormat.read(in));
                case SNAPSHOT -> handler.snapshot(in.number(), in.number());
                case RESUMED -> handler.resumed(in.number());
                case CHANGED -> handler.changed(in.number(), in.number(), TransactionFormat.readChain(in));
                case PATTERNS_CHANGED -> handler.patternsChanged(in.number(), in.number(), in.patterns());
                case REACHED -> handler.reached(in.number());
                case SYNCED -> handler.synced(in.number(), in.number());
                case LEASE_HELD -> handler.leaseHeld(in.number(), Set.copyOf(in.list(Decoder::iri)));
                case STAND_BY -> handler.standBy();
                case STATUS -> handler.status(in.number(), StatusFormat.read(in));
                case PREFIXES -> handler.prefixes(in.number(), in.textMap());
                case MOVED -> handler.moved(in.text());
                case ANSWER_PART -> handler.answerPart(in.number(), in.bytes());
                case ANSWERED -> handler.answered(in.number(), in.text(), in.text());
                case UNANSWERED -> handler.unanswered(in.number(), in.text());
                default -> throw new MalformedException("a reply is of an unknown kind");
            }
        }
    }

    public boolean isFull() {
        return out.size() >= Wire.FRAME_BYTES;
    }

    public byte[] toBytes() {
        return out.toBytes();
    }

    @Override
    public void welcome(String spaceId) {
        out.number(WELCOME).text(spaceId);
    }

    @Override
    public void refused(long call, String reason) {
        out.number(REFUSED).number(call).text(reason);
    }

    @Override
    public void unknown(long call, String reason) {
        out.number(UNKNOWN).number(call).text(reason);
    }

    @Override
    public void outcome(long call, Outcome outcome) {
        TransactionFormat.writeOutcome(out.number(OUTCOME).number(call), outcome);
    }

    @Override
    public void removed(Assertion assertion) {
        AssertionFormat.write(out.number(REMOVED), assertion);
    }

    @Override
    public void added(Assertion assertion) {
        AssertionFormat.write(out.number(ADDED), assertion);
    }

    @Override
    public void snapshot(long call, long version) {
        out.number(SNAPSHOT).number(call).number(version);
    }

    @Override
    public void resumed(long subscription) {
        out.number(RESUMED).number(subscription);
    }

    @Override
    public void changed(long subscription, long version, Chain chain) {
        TransactionFormat.writeChain(out.number(CHANGED).number(subscription).number(version), chain);
    }

    @Override
    public void patternsChanged(long subscription, long version, Set<Pattern> patterns) {
        out.number(PATTERNS_CHANGED).number(subscription).number(version).patterns(patterns);
    }

    @Override
    public void reached(long version) {
        out.number(REACHED).number(version);
    }

    @Override
    public void synced(long call, long version) {
        out.number(SYNCED).number(call).number(version);
    }

    @Override
    public void leaseHeld(long token, Set<Term.Iri> heldPredicates) {
        out.number(LEASE_HELD).number(token).each(heldPredicates, Encoder::term);
    }

    @Override
    public void standBy() {
        out.number(STAND_BY);
    }

    @Override
    public void status(long call, Status status) {
        StatusFormat.write(out.number(STATUS).number(call), status);
    }

    @Override
    public void prefixes(long call, Map<String, String> declared) {
        out.number(PREFIXES).number(call).textMap(declared);
    }

    @Override
    public void moved(String node) {
        out.number(MOVED).text(node);
    }

    @Override
    public void answerPart(long call, byte[] bytes) {
        out.number(ANSWER_PART).number(call).bytes(bytes);
    }

    @Override
    public void answered(long call, String mediaType, String warning) {
        out.number(ANSWERED).number(call).text(mediaType).text(warning);
    }

    @Override
    public void unanswered(long call, String reason) {
        out.number(UNANSWERED).number(call).text(reason);
    }
}
