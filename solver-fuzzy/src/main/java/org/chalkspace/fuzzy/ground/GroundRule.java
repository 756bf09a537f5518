package org.chalkspace.fuzzy.ground;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** A ground rule, or a constraint if it has no head. */
public final class GroundRule {
    /** The degree that it is known to give its head; 0 if another rule gives more. */
    Rational credited = Rational.ZERO;

    private final Value.Function name;
    private final Statement origin;
    private final @Nullable Node head;
    private final Rational bound;
    private final Formula body;
    private final List<Node> atoms;
    private final List<Node> positive;

    private GroundRule(Value.Function name, Statement origin, @Nullable Node head, Rational bound, Formula body) {
        this.name = name;
        this.origin = origin;
        this.head = head;
        this.bound = bound;
        this.body = body;
        Set<Node> all = new LinkedHashSet<>();
        Set<Node> plain = new LinkedHashSet<>();
        body.forEachUse(use -> {
            all.add(use.atom());
            if (use.polarity() == Formula.Polarity.POSITIVE) {
                plain.add(use.atom());
            }
        });
        this.atoms = List.copyOf(all);
        this.positive = List.copyOf(plain);
    }

    public static GroundRule deriving(Value.Function name, Statement origin, Node head, Formula body) {
        return new GroundRule(name, origin, head, Rational.ONE, body);
    }

    public static GroundRule bounding(Value.Function name, Statement origin, Rational bound, Formula body) {
        return new GroundRule(name, origin, null, bound, body);
    }

    /** The crisp atom that stands for it. */
    public Value.Function name() {
        return name;
    }

    public Statement origin() {
        return origin;
    }

    public @Nullable Node head() {
        return head;
    }

    /** The most that its body may have. */
    public Rational bound() {
        return bound;
    }

    public Formula body() {
        return body;
    }

    /** The atoms of the body, each once. */
    public List<Node> atoms() {
        return atoms;
    }

    /** Those of the atoms that stand outside every negation. */
    public List<Node> positive() {
        return positive;
    }

    public boolean isViolated() {
        return body.degree().exceeds(bound);
    }
}
