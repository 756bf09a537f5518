package org.chalkspace.kp.policy;

import org.chalkspace.kp.lineage.Authorship;
import org.chalkspace.solver.syntax.Statement;

/** A foreign set does what its permit does not allow. */
final class Trespass extends RuntimeException {
    private static final long serialVersionUID = 1;

    Trespass(Statement statement, String deed) {
        super(Authorship.placeOf(statement) + ": " + deed, null, false, false);
    }
}
