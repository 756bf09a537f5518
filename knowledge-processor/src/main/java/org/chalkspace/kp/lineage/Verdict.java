package org.chalkspace.kp.lineage;

import org.chalkspace.protocol.Lineage;

/** What may become of an action. */
public sealed interface Verdict {
    /** It has an admissible derivation. {@code droppedSome} tells that it has others that are not. */
    record Admitted(Lineage lineage, boolean droppedSome) implements Verdict {}

    record Withheld(String reason) implements Verdict {}
}
