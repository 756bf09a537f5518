package org.chalkspace.protocol.identity;

import java.util.Base64;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.wire.MalformedException;

/** Bytes on the board, as {@code xsd:base64Binary}. */
public final class Binary {
    private static final String DATATYPE = Term.Literal.XSD + "base64Binary";

    private Binary() {}

    public static Term.Literal literal(byte[] bytes) {
        return Term.Literal.typed(Base64.getEncoder().encodeToString(bytes), DATATYPE);
    }

    /** Refuses any other term with an {@link IllegalArgumentException}. */
    public static byte[] bytes(Term term) {
        if (term instanceof Term.Literal literal && literal.datatype().equals(DATATYPE)) {
            return Base64.getDecoder().decode(literal.text());
        }
        throw new MalformedException("it is not base64");
    }
}
