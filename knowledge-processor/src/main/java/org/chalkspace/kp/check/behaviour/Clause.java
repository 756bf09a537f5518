package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;

/** A normal rule of one actor, with the shapes of what goes in and what comes out. */
final class Clause {
    /** What the rule does to the board, and to which triples or messages. */
    record Write(Action action, Shape shape) {}

    private final Actor actor;
    private final NormalRule rule;
    private final List<Atom> inputs;
    private final List<Shape> reads;
    private final List<Shape> derives;

    Clause(Actor actor, NormalRule rule) {
        List<Atom> heads = heads(rule.head());
        this.actor = actor;
        this.rule = rule;
        this.inputs = new ArrayList<>(rule.rule().atoms());
        heads.forEach(inputs::remove);
        this.reads = inputs.stream().map(Shape::of).toList();
        this.derives = heads.stream().map(Shape::of).toList();
    }

    private static List<Atom> heads(Head head) {
        return head instanceof Head.Disjunction disjunction
                ? disjunction.elements().stream()
                        .flatMap(element -> element.literal().atoms().stream())
                        .toList()
                : head.atoms();
    }

    Actor actor() {
        return actor;
    }

    NormalRule rule() {
        return rule;
    }

    /** The atoms that it reads, as they are written. */
    List<Atom> inputs() {
        return inputs;
    }

    List<Shape> reads() {
        return reads;
    }

    List<Shape> derives() {
        return derives;
    }

    List<Write> writes() {
        List<Write> writes = new ArrayList<>();
        for (Shape head : derives) {
            Shape target = Action.of(head.predicate()).isPresent() ? head.as(Signature.TRIPLE) : head;
            actor.action(head.predicate()).ifPresent(action -> writes.add(new Write(action, target)));
        }
        return writes;
    }

    /** Whether more facts can only make it put more on the board. */
    boolean isMonotone() {
        return rule.head() instanceof Head.Single
                && writes().stream().noneMatch(write -> write.action() == Action.DELETE)
                && rule.body().stream()
                        .allMatch(literal -> literal instanceof Literal.Comparison
                                || (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE));
    }

    /** Whether it can derive a value that is neither read nor written in a rule. */
    boolean computes() {
        List<Term> results = new ArrayList<>(rule.head().outerTerms());
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Comparison comparison && comparison.relation() == Relation.EQUAL) {
                results.addAll(comparison.outerTerms());
            } else if (literal instanceof Literal.Aggregate aggregate
                    && aggregate.guards().stream().anyMatch(guard -> guard.relation() == Relation.EQUAL)) {
                return true;
            } else if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
                results.addAll(symbolic.outerTerms());
            }
        }
        return results.stream().anyMatch(result -> result.contains(Equation::isArithmetic));
    }

    Cited cite() {
        return Cited.of(actor.party(), rule.origin());
    }
}
