package org.chalkspace.protocol.signature;

import java.util.Optional;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Signature;

/** In whose name a signature is made.  */
public enum Voice {
    /** The owner signed. */
    OWNER,
    /** A steward vouches for a writer that cannot sign: a plain device, a SPARQL client or an open space. */
    ATTESTED,
    /** A steward's link vouches that it checked the owner's signature in the space that it copied from. */
    RELAYED;

    /** The voice that an assertion's signature claims. Believe it only of assertions from a secured client. */
    public static Optional<Voice> of(Assertion assertion) {
        Signature signature = assertion.signature();
        try {
            return signature == null
                    ? Optional.empty()
                    : Optional.of(Stamp.decode(signature).heading().voice());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Whether a verified assertion's owner signed it, here or where it was written. */
    public static boolean ownerSigned(Assertion assertion) {
        return of(assertion).filter(voice -> voice != ATTESTED).isPresent();
    }
}
