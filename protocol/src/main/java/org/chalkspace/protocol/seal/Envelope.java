package org.chalkspace.protocol.seal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.bouncycastle.asn1.cms.RecipientInfo;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Binary;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/**
 * A sealed triple, as it lies on the board: {@code <urn:chalkspace:envelope:SLOT> chalk:envelope "…"}. The literal holds
 * the format's version, the writer's {@link Marks}, the CMS message, any shares of its key, and the notes. The notes are
 * encrypted under a key that is derived from the content key, and their tag covers all the rest.
 */
public final class Envelope {
    public static final Term.Iri PREDICATE = new Term.Iri("urn:chalkspace:core#envelope");

    private static final int VERSION = 1;

    private final Term subject;
    private final Marks marks;
    private final byte[] cms;
    private final Sharing sharing;
    private final byte[] notes;

    private Envelope(Term subject, Marks marks, byte[] cms, Sharing sharing, byte[] notes) {
        this.subject = subject;
        this.marks = marks;
        this.cms = cms;
        this.sharing = sharing;
        this.notes = notes;
    }

    static Envelope seal(Term subject, Marks marks, Letter letter, Audience audience, Sender sender) {
        byte[] contentKey = Ciphers.random(Ciphers.KEY_BYTES);
        Sharing sharing = Sharing.NONE;
        List<RecipientInfo> recipients = new ArrayList<>();
        if (audience.sharesKey()) {
            byte[] secret = Ciphers.random(Ciphers.KEY_BYTES);
            sharing = Sharing.split(secret, audience, sender);
            recipients.add(Cms.addressSecret(secret, contentKey));
        } else {
            audience.recipients().forEach(each -> recipients.add(sender.address(each, audience.hidden(), contentKey)));
        }
        var bare =
                new Envelope(subject, marks, Cms.seal(letter.content(), contentKey, recipients), sharing, new byte[0]);
        byte[] notes = Ciphers.encrypt(notesKey(contentKey), onlyNonce(), bare.covered(), letter.notes());
        return new Envelope(subject, marks, bare.cms, sharing, notes);
    }

    /** Reads an envelope's triple, and refuses any other with an {@link IllegalArgumentException}. */
    public static Envelope of(Triple triple) {
        var in = new Decoder(Binary.bytes(triple.object()));
        long version = in.number();
        if (version != VERSION) {
            throw new MalformedException("it has format " + version + ", which needs a newer Chalkspace");
        }
        var envelope = new Envelope(triple.subject(), Marks.read(in), in.bytes(), Sharing.read(in), in.bytes());
        if (!envelope.triple().equals(triple)) {
            throw new MalformedException("it has been altered");
        }
        return envelope;
    }

    public Triple triple() {
        return new Triple(
                subject,
                PREDICATE,
                Binary.literal(writeHead(new Encoder()).bytes(notes).toBytes()));
    }

    /** The CMS message in DER, which {@code openssl cms -decrypt} reads. */
    public byte[] cms() {
        return cms.clone();
    }

    /** Tells this envelope from every other, in hex. */
    public String id() {
        return HexFormat.of().formatHex(Digests.sha256(covered(), notes), 0, Digests.BYTES / 2);
    }

    /** Whether its key is split into shares. */
    public boolean hasThreshold() {
        return sharing.exists();
    }

    /** For how many keys it is sealed, named or not. With a threshold, there are none. */
    public int recipientCount() {
        return Cms.decode(cms).addresses().size();
    }

    /** The holders of these certificates whom it names as recipients. With a threshold, or if hidden, it names none. */
    public SortedSet<String> namedAmong(Collection<Certificate> certificates) {
        SortedSet<String> named = new TreeSet<>();
        List<Cms.Address> addresses = Cms.decode(cms).addresses();
        for (Certificate certificate : certificates) {
            byte[] name = Digests.keyIdentifier(certificate.x509().getPublicKey());
            if (addresses.stream().anyMatch(address -> Arrays.equals(address.name(), name))) {
                named.add(certificate.name());
            }
        }
        return named;
    }

    Marks marks() {
        return marks;
    }

    Sharing sharing() {
        return sharing;
    }

    Letter open(Cms message, byte[] contentKey) {
        return Letter.decode(
                message.open(contentKey), Ciphers.decrypt(notesKey(contentKey), onlyNonce(), covered(), notes));
    }

    private byte[] covered() {
        return writeHead(new Encoder().term(subject)).toBytes();
    }

    private Encoder writeHead(Encoder out) {
        marks.write(out.number(VERSION));
        sharing.write(out.bytes(cms));
        return out;
    }

    private static byte[] notesKey(byte[] contentKey) {
        return Digests.keyed(contentKey, "chalkspace notes", new byte[0]);
    }

    /** The key of the notes encrypts nothing else, so its nonce can be fixed. */
    private static byte[] onlyNonce() {
        return new byte[Ciphers.NONCE_BYTES];
    }
}
