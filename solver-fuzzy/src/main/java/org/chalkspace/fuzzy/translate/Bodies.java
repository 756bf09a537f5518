package org.chalkspace.fuzzy.translate;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;

/** Reads fuzzy bodies without their t-norms. On 0 and 1, every t-norm is the comma. */
final class Bodies {
    private Bodies() {}

    /** The literals within all the t-norms, from left to right. */
    static List<Literal> leaves(List<Literal> body) {
        List<Literal> leaves = new ArrayList<>();
        for (Literal literal : body) {
            if (literal instanceof Literal.Norm norm) {
                leaves.addAll(leaves(norm.parts()));
            } else {
                leaves.add(literal);
            }
        }
        return leaves;
    }

    /** The crisp rule with the same variables and dependencies. If no degree but 1 is in play, it means the same. */
    static NormalRule crisp(NormalRule rule) {
        List<Literal> body = new ArrayList<>();
        for (Literal leaf : leaves(rule.body())) {
            if (leaf instanceof Literal.Godel godel) {
                body.add(new Literal.Symbolic(Sign.NOT, godel.atom(), leaf.span()));
            } else if (!(leaf instanceof Literal.Degree degree)) {
                body.add(leaf);
            } else if (isGraded(degree)) {
                body.add(mention(degree.term()));
            }
        }
        Head head = rule.head();
        if (head instanceof Head.Bound bound) {
            body.add(mention(bound.degree()));
            head = new Head.None(head.span());
        }
        return new NormalRule(new Rule(head, body, rule.rule().span()), rule.origin());
    }

    /** Whether the literal is a degree that may not be 1. */
    static boolean isGraded(Literal leaf) {
        return leaf instanceof Literal.Degree degree
                && !(degree.term() instanceof Term.Constant constant
                        && constant.value().equals(new Value.Int(1)));
    }

    private static Literal mention(Term degree) {
        return new Literal.Comparison(
                degree, Relation.GREATER, new Term.Constant(new Value.Int(0), degree.span()), degree.span());
    }
}
