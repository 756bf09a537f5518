package org.chalkspace.kp.policy;

import java.util.Locale;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/** The predicates that a policy derives. */
enum Decision {
    IMPORT("import", 1),
    MAY_READ("may_read", 2),
    MAY_DERIVE("may_derive", 2),
    MAY_CALL("may_call", 2),
    MAY_CONSTRAIN("may_constrain", 1),
    WHITELIST("whitelist", 2),
    DENY("deny", 1),
    MAXAGE("maxage", 1),
    TIMELESS("timeless", 1);

    private final String name;
    private final int arity;

    Decision(String name, int arity) {
        this.name = name;
        this.arity = arity;
    }

    Signature signature() {
        return new Signature(name, arity);
    }

    static Decision of(Value.Function atom) {
        return valueOf(atom.name().toUpperCase(Locale.ROOT));
    }
}
