package org.chalkspace.fuzzy.ground;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;
import org.chalkspace.solver.Value;

/** A ground atom, its degree, and the rules that mention it. During a search the degree is a candidate's. */
public final class Node {
    /** The last stratum. It has every atom that may rest on a cycle through negation. */
    public static final int OPEN = Integer.MAX_VALUE;

    final int stratum;
    final Set<GroundRule> supports = new LinkedHashSet<>(2);
    final Set<GroundRule> readers = new LinkedHashSet<>(2);

    private final Value.Function value;
    private Rational degree = Rational.ZERO;

    Node(Value.Function value, int stratum) {
        this.value = value;
        this.stratum = stratum;
    }

    public Value.Function value() {
        return value;
    }

    public Rational degree() {
        return degree;
    }

    public void setDegree(Rational degree) {
        this.degree = degree;
    }

    public boolean isOpen() {
        return stratum == OPEN;
    }

    /** The rules with this head. */
    public Collection<GroundRule> supports() {
        return supports;
    }

    /** The rules and constraints with this atom in their bodies. */
    public Collection<GroundRule> readers() {
        return readers;
    }

    @Override
    public String toString() {
        return value + "=" + degree;
    }
}
