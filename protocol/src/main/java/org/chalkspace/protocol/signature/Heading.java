package org.chalkspace.protocol.signature;

import java.util.HexFormat;
import java.util.List;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;

/**
 * What all the assertions under one root share.
 *
 * @param signer the fingerprint of the certificate
 */
record Heading(Voice voice, String signer, Occasion occasion) {
    /** A voice is stored as its position here. */
    private static final List<Voice> CODES = List.of(Voice.OWNER, Voice.ATTESTED, Voice.RELAYED);

    static Heading read(Decoder in) {
        Voice voice = CODES.get(in.below(CODES.size()));
        return new Heading(voice, HexFormat.of().formatHex(in.bytes()), new Occasion(in.uuid(), in.number()));
    }

    Encoder write(Encoder out) {
        return out.number(CODES.indexOf(voice))
                .bytes(HexFormat.of().parseHex(signer))
                .uuid(occasion.session())
                .number(occasion.call());
    }

    /**
     * The digest that is signed. The space is part of it but is not stored, so a signature fails anywhere else.
     *
     * @param space its name and id, as a {@link Route#hop}
     */
    byte[] digest(String space, byte[] root) {
        var out = new Encoder()
                .text("chalkspace assertions")
                .number(Stamp.VERSION)
                .text(space);
        return Digests.sha256(write(out).bytes(root).toBytes());
    }
}
