package org.chalkspace.protocol;

import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;

/** Something on the board of a secured space that a reader was not shown. {@code toString()} says why, for people. */
public sealed interface Omission {
    /** An assertion, an envelope or a share that is not as its owner wrote it. */
    record Unverified(Assertion.Key assertion, String reason) implements Omission {
        @Override
        public String toString() {
            Triple triple = assertion.triple();
            String what = triple.predicate().equals(Envelope.PREDICATE)
                    ? "an envelope"
                    : triple.predicate().equals(Release.PREDICATE) ? "a share" : Prefixes.BUILT_IN.shorten(triple);
            return "left out " + what + " of " + assertion.owner() + ": " + reason;
        }
    }

    /**
     * A threshold envelope of which the reader has some shares, but not enough.
     *
     * @param mandatory how many of the missing ones must come from mandatory owners
     * @param altered how many shares were released to the reader, but are not as they were dealt
     */
    record TooFewShares(String writer, int missing, int mandatory, int altered) implements Omission {
        @Override
        public String toString() {
            return "a sealed result of " + writer + " stays closed: " + missing
                    + (missing == 1 ? " share is" : " shares are") + " missing"
                    + (mandatory == 0 ? "" : ", " + mandatory + " of them mandatory")
                    + (altered == 0 ? "" : ", and " + altered + " that came had been altered")
                    + "; its contributors can hand theirs over with \"chalk release --to NAME\"";
        }
    }
}
