package org.chalkspace.protocol.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.wire.Encoder;
import org.jspecify.annotations.Nullable;

/** Seals triples as one writer in one space, and knows its own envelopes again. Thread-safe. */
public final class Sealer {
    private static final String ENVELOPES = "urn:chalkspace:envelope:";
    private static final String RELEASES = "urn:chalkspace:share:";

    private final String writer;
    private final String space;
    private final byte[] key;

    public Sealer(Credentials credentials, String space) {
        this.space = space;
        writer = credentials.certificate().name();
        key = Digests.keyed(credentials.key().getS().toByteArray(), "chalkspace marks", space.getBytes(UTF_8));
    }

    /** The subject of this writer's envelopes for a subject and a predicate, which a {@code set} clears. */
    public Term.Iri slot(Triple triple) {
        return name(ENVELOPES, new Encoder().term(triple.subject()).term(triple.predicate()));
    }

    /** Whether this writer sealed this triple in the envelope. */
    public boolean holds(Envelope envelope, Triple triple) {
        return envelope.marks().show(key, triple);
    }

    /** Whether sealing again would give an envelope that says the same to the same people. */
    public boolean isCurrent(Envelope envelope, Triple triple, @Nullable Lineage lineage, Audience audience) {
        return envelope.marks().show(key, new Letter(triple, lineage, writer, space), audience);
    }

    /** The subject of this writer's release of its share of an envelope to someone. */
    public Term.Iri releaseSlot(Envelope envelope, Certificate to) {
        return name(
                RELEASES,
                new Encoder().text(envelope.id()).bytes(to.x509().getPublicKey().getEncoded()));
    }

    /** Starts on the envelopes of one transaction. */
    public Batch batch() {
        return new Batch();
    }

    private Term.Iri name(String namespace, Encoder what) {
        return new Term.Iri(namespace
                + HexFormat.of().formatHex(Digests.keyed(key, namespace, what.toBytes()), 0, Digests.BYTES / 2));
    }

    /** Envelopes that share the cost of key agreement. Not thread-safe. */
    public final class Batch {
        private final Sender sender = new Sender();

        private Batch() {}

        public Envelope seal(Triple triple, @Nullable Lineage lineage, Audience audience) {
            var letter = new Letter(triple, lineage, writer, space);
            return Envelope.seal(slot(triple), Marks.make(key, letter, audience), letter, audience, sender);
        }

        /** Hands on the holder's share of an envelope, if it has one. */
        public Optional<Release> release(Envelope envelope, Opener holder, Certificate to) {
            return holder.shareOf(envelope)
                    .map(share -> new Release(
                            releaseSlot(envelope, to), envelope.id(), sender.seal(share.encode(), to, true)));
        }
    }
}
