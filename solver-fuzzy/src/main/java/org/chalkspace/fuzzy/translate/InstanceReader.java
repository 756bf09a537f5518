package org.chalkspace.fuzzy.translate;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chalkspace.fuzzy.ground.Formula;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.TNorm;
import org.chalkspace.solver.syntax.Term;

/** Makes the ground rule that an atom of {@link Translation#INSTANCE} stands for. */
final class InstanceReader {
    private final GradedRule rule;
    private final Value.Function instance;
    private final Iterator<Value> operands;
    private final Function<Value.Function, Node> nodes;
    private final Consumer<Diagnostic> warnings;

    InstanceReader(
            GradedRule rule,
            Value.Function instance,
            Function<Value.Function, Node> nodes,
            Consumer<Diagnostic> warnings) {
        this.rule = rule;
        this.instance = instance;
        this.operands =
                ((Value.Function) instance.arguments().get(2)).arguments().iterator();
        this.nodes = nodes;
        this.warnings = warnings;
    }

    GroundRule read() {
        Head head = rule.rule().head();
        if (head instanceof Head.Single) {
            return GroundRule.deriving(instance, rule.origin(), nextAtom(), body());
        }
        Rational bound = head instanceof Head.Bound written ? degree(written.degree(), Rational.ONE) : Rational.ZERO;
        return GroundRule.bounding(instance, rule.origin(), bound, body());
    }

    private Formula body() {
        return norm(TNorm.MINIMUM, rule.rule().body());
    }

    /** The crisp literals are left out: they hold, or there would be no instance. */
    private Formula norm(TNorm norm, List<Literal> literals) {
        List<Formula> parts = new ArrayList<>(literals.size());
        for (Literal literal : literals) {
            if (literal instanceof Literal.Norm inner) {
                parts.add(norm(inner.norm(), inner.parts()));
            } else if (literal instanceof Literal.Degree degree) {
                parts.add(new Formula.Constant(degree(degree.term(), Rational.ZERO)));
            } else if (rule.isGraded(literal)) {
                parts.add(new Formula.Use(nextAtom(), polarityOf(literal)));
            }
        }
        return Formula.Norm.of(norm, parts);
    }

    private static Formula.Polarity polarityOf(Literal literal) {
        if (!(literal instanceof Literal.Symbolic symbolic)) {
            return Formula.Polarity.GODEL;
        }
        return switch (symbolic.sign()) {
            case POSITIVE -> Formula.Polarity.POSITIVE;
            case NOT -> Formula.Polarity.NOT;
            case NOT_NOT -> Formula.Polarity.NOT_NOT;
        };
    }

    private Node nextAtom() {
        return nodes.apply((Value.Function) operands.next());
    }

    /** An undefined degree is replaced by the one with which the instance has no effect. */
    private Rational degree(Term term, Rational harmless) {
        if (term instanceof Term.Binary quotient && quotient.operator() == Term.Binary.Operator.DIVIDE) {
            warnings.accept(Diagnostic.warning(term.span(), "/ drops the fraction, so this degree is 0 or 1")
                    .withHint("#div(A,B) keeps it."));
        }
        Rational value = ExactTerm.evaluate(term, operands);
        if (value == null) {
            warnings.accept(Diagnostic.warning(
                    term.span(), "this is not a number" + bindings(term) + ", so the instance is dropped"));
            return harmless;
        }
        return value.max(Rational.ZERO).min(Rational.ONE);
    }

    private String bindings(Term term) {
        List<Value> values = ((Value.Function) instance.arguments().get(1)).arguments();
        List<String> known = term.variables().stream()
                .map(variable -> variable.writtenName() + " = " + values.get(rule.positionOf(variable)))
                .distinct()
                .toList();
        return known.isEmpty() ? "" : " for " + String.join(", ", known);
    }
}
