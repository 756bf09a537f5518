package org.chalkspace.protocol.signature;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** The part of an assertion that is signed: all that the writer chooses, as every reader gets it. */
final class Content {
    private Content() {}

    /** The assertion that an operation would store, if any, as though it were committed at the epoch. */
    static @Nullable Assertion of(Operation operation, Party owner) {
        if (operation instanceof Operation.Asserting asserting) {
            return assertion(asserting.triple(), owner, operation instanceof Operation.Hold, asserting.attributes());
        }
        return operation instanceof Operation.Copy copy ? copy.assertion() : null;
    }

    /** The operation, which must be one that stores an assertion, with this signature. */
    static Operation signed(Operation operation, Signature signature) {
        if (operation instanceof Operation.Asserting asserting) {
            Attributes old = asserting.attributes();
            return asserting.with(asserting.triple(), new Attributes(old.allow(), old.ttl(), old.lineage(), signature));
        }
        return new Operation.Copy(((Operation.Copy) operation).assertion().withSignature(signature));
    }

    static byte[] encode(Assertion assertion) {
        Set<String> allow = assertion.allow();
        Instant expiry = assertion.expiry();
        Lineage lineage = assertion.lineage();
        return new Encoder()
                .triple(assertion.triple())
                .party(assertion.owner())
                .flag(assertion.held())
                .texts(assertion.route())
                .flag(allow != null)
                .texts(allow == null ? Set.of() : allow)
                .flag(expiry != null)
                .number(
                        expiry == null
                                ? 0
                                : expiry.toEpochMilli() - assertion.time().toEpochMilli())
                .flag(lineage != null)
                .texts(lineage == null ? Set.of() : openContributors(lineage))
                .toBytes();
    }

    /** The node shows each reader only part of a lineage, but these are in every part. */
    private static SortedSet<String> openContributors(Lineage lineage) {
        SortedSet<String> names = new TreeSet<>();
        for (Basis basis : lineage.bases()) {
            if (basis.restrictions().isEmpty()) {
                basis.sources().forEach(source -> names.add(source.owner().name()));
            }
        }
        return names;
    }

    private static Assertion assertion(Triple triple, Party owner, boolean held, Attributes attributes) {
        Duration ttl = attributes.ttl();
        Instant expiry = ttl == null ? null : Instant.EPOCH.plus(ttl);
        return new Assertion(
                triple,
                owner,
                Instant.EPOCH,
                held,
                attributes.allow(),
                expiry,
                attributes.lineage(),
                attributes.signature(),
                List.of());
    }
}
