package org.chalkspace.protocol.wire;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/** The binary form of assertions and their attributes, on the wire and on disk. A bit announces each optional part. */
public final class AssertionFormat {
    private static final int ALLOW = 1;
    private static final int TTL = 2;
    private static final int LINEAGE = 4;
    private static final int SIGNATURE = 8;
    private static final int HELD = 16;
    private static final int ROUTE = 32;

    private AssertionFormat() {}

    public static void write(Encoder out, Assertion assertion) {
        Instant expiry = assertion.expiry();
        out.triple(assertion.triple())
                .party(assertion.owner())
                .number(assertion.time().toEpochMilli());
        out.number(bits(assertion.allow(), expiry, assertion.lineage(), assertion.signature())
                | (assertion.held() ? HELD : 0)
                | (assertion.route().isEmpty() ? 0 : ROUTE));
        writeAllow(out, assertion.allow());
        if (expiry != null) {
            out.number(expiry.toEpochMilli());
        }
        writeProofs(out, assertion.lineage(), assertion.signature());
        if (!assertion.route().isEmpty()) {
            out.texts(assertion.route());
        }
    }

    public static Assertion read(Decoder in) {
        Triple triple = in.triple();
        Party owner = in.party();
        Instant time = Instant.ofEpochMilli(in.number());
        int bits = in.below(ROUTE * 2);
        return new Assertion(
                triple,
                owner,
                time,
                (bits & HELD) != 0,
                (bits & ALLOW) == 0 ? null : in.party().tags(),
                (bits & TTL) == 0 ? null : Instant.ofEpochMilli(in.number()),
                (bits & LINEAGE) == 0 ? null : Lineage.decode(in.bytes()),
                (bits & SIGNATURE) == 0 ? null : new Signature(in.bytes()),
                (bits & ROUTE) == 0 ? List.of() : in.texts());
    }

    static void writeAttributes(Encoder out, Attributes attributes) {
        Duration ttl = attributes.ttl();
        out.number(bits(attributes.allow(), ttl, attributes.lineage(), attributes.signature()));
        writeAllow(out, attributes.allow());
        if (ttl != null) {
            out.number(ttl.toMillis());
        }
        writeProofs(out, attributes.lineage(), attributes.signature());
    }

    static Attributes readAttributes(Decoder in) {
        int bits = in.below(SIGNATURE * 2);
        if (bits == 0) {
            return Attributes.NONE;
        }
        return new Attributes(
                (bits & ALLOW) == 0 ? null : in.party().tags(),
                (bits & TTL) == 0 ? null : Duration.ofMillis(in.number()),
                (bits & LINEAGE) == 0 ? null : Lineage.decode(in.bytes()),
                (bits & SIGNATURE) == 0 ? null : new Signature(in.bytes()));
    }

    private static int bits(
            @Nullable Set<String> allow,
            @Nullable Object ttl,
            @Nullable Lineage lineage,
            @Nullable Signature signature) {
        return (allow == null ? 0 : ALLOW)
                | (ttl == null ? 0 : TTL)
                | (lineage == null ? 0 : LINEAGE)
                | (signature == null ? 0 : SIGNATURE);
    }

    private static void writeAllow(Encoder out, @Nullable Set<String> allow) {
        if (allow != null) {
            // As the tags of a nameless party, a list that repeats is written and kept only once.
            out.party(new Party("", allow));
        }
    }

    private static void writeProofs(Encoder out, @Nullable Lineage lineage, @Nullable Signature signature) {
        if (lineage != null) {
            out.bytes(lineage.encode());
        }
        if (signature != null) {
            out.bytes(signature.bytes());
        }
    }
}
