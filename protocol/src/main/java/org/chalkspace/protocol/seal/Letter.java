package org.chalkspace.protocol.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;
import org.jspecify.annotations.Nullable;

/**
 * What an envelope holds. It names its writer, so that nobody can post another's envelope as their own and be counted
 * as its contributor.
 *
 * @param space the name of the space that it was written for
 */
public record Letter(Triple triple, @Nullable Lineage lineage, String writer, String space) {
    /** Both parts are padded to whole blocks, so that a length does not give away how many digits a number has. */
    private static final int CONTENT_BLOCK = 64;

    private static final int NOTES_BLOCK = 128;

    static Letter decode(byte[] content, byte[] notes) {
        var in = new Decoder(notes);
        Lineage lineage = in.flag() ? Lineage.decode(in.bytes()) : null;
        return new Letter(parse(new String(content, UTF_8)), lineage, in.text(), in.text());
    }

    /** One line of N-Triples. */
    byte[] content() {
        byte[] line = triple.toString().getBytes(UTF_8);
        byte[] content = padded(line, CONTENT_BLOCK);
        Arrays.fill(content, line.length, content.length, (byte) ' ');
        content[content.length - 1] = '\n';
        return content;
    }

    /** All but the triple. */
    byte[] notes() {
        var out = new Encoder().flag(lineage != null);
        if (lineage != null) {
            out.bytes(lineage.encode());
        }
        return padded(out.text(writer).text(space).toBytes(), NOTES_BLOCK);
    }

    private static byte[] padded(byte[] bytes, int block) {
        return Arrays.copyOf(bytes, (bytes.length / block + 1) * block);
    }

    private static Triple parse(String content) {
        String[] terms = content.stripTrailing().split(" ", 3);
        try {
            if (terms.length == 3
                    && terms[2].endsWith(" .")
                    && Prefixes.BUILT_IN.parse(terms[1]) instanceof Term.Iri predicate) {
                Term object = Prefixes.BUILT_IN.parse(terms[2].substring(0, terms[2].length() - 2));
                return new Triple(Prefixes.BUILT_IN.parse(terms[0]), predicate, object);
            }
        } catch (RefusedException | IllegalArgumentException e) {
            // Reported below, since this message would quote the plaintext.
        }
        throw new MalformedException("it does not hold one triple");
    }
}
