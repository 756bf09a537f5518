package org.chalkspace.kp.policy;

import org.chalkspace.kp.ruleset.RuleSetName;

/** A guest's results are too large to write. The plan that met them is void. */
public final class Overspent extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient RuleSetName set;

    Overspent(RuleSetName set, String reason) {
        super(reason, null, false, false);
        this.set = set;
    }

    RuleSetName set() {
        return set;
    }
}
