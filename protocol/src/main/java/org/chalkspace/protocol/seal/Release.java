package org.chalkspace.protocol.seal;

import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Binary;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/**
 * A share that its holder has handed to someone: {@code <urn:chalkspace:share:SLOT> chalk:share "…"}. The literal holds
 * the format's version, the envelope's id, and the share in a CMS message that does not name its recipient.
 */
public final class Release {
    public static final Term.Iri PREDICATE = new Term.Iri("urn:chalkspace:core#share");

    private static final int VERSION = 1;

    private final Term subject;
    private final String envelope;
    private final byte[] cms;

    Release(Term subject, String envelope, byte[] cms) {
        this.subject = subject;
        this.envelope = envelope;
        this.cms = cms;
    }

    /** Reads a release's triple, and refuses any other with an {@link IllegalArgumentException}. */
    public static Release of(Triple triple) {
        var in = new Decoder(Binary.bytes(triple.object()));
        long version = in.number();
        if (version != VERSION) {
            throw new MalformedException("it has format " + version + ", which needs a newer Chalkspace");
        }
        var release = new Release(triple.subject(), in.text(), in.bytes());
        if (!release.triple().equals(triple)) {
            throw new MalformedException("it has been altered");
        }
        return release;
    }

    public Triple triple() {
        return new Triple(
                subject,
                PREDICATE,
                Binary.literal(
                        new Encoder().number(VERSION).text(envelope).bytes(cms).toBytes()));
    }

    /** The {@link Envelope#id} of the envelope that the share is of. */
    public String envelope() {
        return envelope;
    }

    byte[] cms() {
        return cms;
    }
}
