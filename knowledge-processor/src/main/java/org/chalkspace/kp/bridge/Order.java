package org.chalkspace.kp.bridge;

import java.time.Instant;
import org.chalkspace.protocol.Term;

/**
 * One key that the board wants sent to one device: a wanted state, or part of a one-shot command.
 *
 * @param id the name of its receipt. That of a command leaves out the value, so a change of mind is no second command.
 * @param once whether it must rather be lost than repeated
 * @param restricted whether some may not read it
 */
record Order(
        Term.Iri id,
        Term subject,
        String topic,
        String key,
        Term value,
        boolean once,
        boolean restricted,
        Instant time) {

    /** The part of the key before any dot. */
    String outerKey() {
        int dot = key.indexOf('.');
        return dot < 0 ? key : key.substring(0, dot);
    }
}
