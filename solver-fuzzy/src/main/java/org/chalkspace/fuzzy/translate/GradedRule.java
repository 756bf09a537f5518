package org.chalkspace.fuzzy.translate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** A constraint, or a rule with a graded head, and the crisp rules that stand for it. See {@link Translation}. */
final class GradedRule {
    private static final Term.Variable DEGREE = new Term.Variable(Signature.HIDDEN + "Degree", Span.NONE);

    private final int number;
    private final Rule rule;
    private final Statement origin;
    private final Predicates predicates;
    private final List<Term> variables;

    /** The crisp literals and the positive graded atoms, in the order of the text. */
    private final List<Literal> conditions = new ArrayList<>();

    private final List<Atom> negated = new ArrayList<>();

    /** The terms whose values make a ground rule, in the order in which {@link InstanceReader} takes them. */
    private final List<Term> operands = new ArrayList<>();

    GradedRule(int number, NormalRule normal, Predicates predicates) {
        this.number = number;
        this.rule = withoutIntervals(normal.rule());
        this.origin = normal.origin();
        this.predicates = predicates;
        Map<String, Term> byName = new LinkedHashMap<>();
        rule.variables().forEach(variable -> byName.putIfAbsent(variable.name(), variable));
        variables = List.copyOf(byName.values());
        if (rule.head() instanceof Head.Bound bound) {
            ExactTerm.addOperands(bound.degree(), operands);
        }
        rule.head().atoms().forEach(head -> operands.add(head.toTerm()));
        Bodies.leaves(rule.body()).forEach(this::read);
    }

    /** Each crisp rule repeats the terms, and two copies of an interval would not keep in step. */
    private static Rule withoutIntervals(Rule rule) {
        List<Literal> equations = new ArrayList<>();
        Rule plain = rule.mapTerms(outer -> outer.transform(term -> {
            if (!(term instanceof Term.Interval)) {
                return term;
            }
            var variable = new Term.Variable(Signature.HIDDEN + "Interval" + equations.size(), term.span());
            equations.add(new Literal.Comparison(variable, Relation.EQUAL, term, term.span()));
            return variable;
        }));
        equations.addAll(plain.body());
        return plain.withBody(equations);
    }

    private void read(Literal leaf) {
        if (leaf instanceof Literal.Degree degree) {
            ExactTerm.addOperands(degree.term(), operands);
        } else if (!isGraded(leaf)) {
            conditions.add(
                    leaf instanceof Literal.Godel godel
                            ? new Literal.Symbolic(Sign.NOT, godel.atom(), leaf.span())
                            : leaf);
        } else {
            Atom atom = leaf.atoms().get(0);
            operands.add(atom.toTerm());
            if (leaf instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
                conditions.add(leaf);
            } else {
                negated.add(atom);
            }
        }
    }

    boolean isGraded(Literal leaf) {
        return leaf.atoms().stream().anyMatch(predicates::isGraded);
    }

    /** Where an instance has the variable's value. */
    int positionOf(Term.Variable variable) {
        return variables.stream().map(Term::toString).toList().indexOf(variable.name());
    }

    Rule rule() {
        return rule;
    }

    Statement origin() {
        return origin;
    }

    /** The rules that find its instances, and the heads that these make possible. */
    void addGrounding(List<NormalRule> out) {
        List<Literal> possible = conditions.stream()
                .map(literal -> literal.mapAtoms(atom -> predicates.isGraded(atom) ? possible(atom) : atom))
                .toList();
        Span span = rule.span();
        List<Term> parts = List.of(
                new Term.Constant(new Value.Int(number), span),
                new Term.Function("", variables, span),
                new Term.Function("", operands, span));
        out.add(deriving(new Atom(Translation.INSTANCE.name(), parts, span), possible));
        rule.head().atoms().forEach(head -> out.add(deriving(possible(head), possible)));
    }

    private static Atom possible(Atom atom) {
        return new Atom(Translation.POSSIBLE + atom.name(), atom.arguments(), atom.span());
    }

    /** The rules by which its head is true, and rests on its sources, while it gives the head its degree. */
    void addDerivations(List<NormalRule> out) {
        if (!(rule.head() instanceof Head.Single head)) {
            return;
        }
        List<Term> arguments = new ArrayList<>(variables);
        arguments.add(DEGREE);
        Literal gives = Literal.Symbolic.positive(new Atom(Translation.GIVES + number, arguments, Span.NONE));
        List<Literal> body = new ArrayList<>(conditions);
        body.add(gives);
        for (Atom atom : negated) {
            if (predicates.areOnACycle(atom, head.atom())) {
                body.add(counting(atom));
            } else {
                var weighed = new Atom(Signature.HIDDEN + "weighs" + number + "." + body.size(), variables, Span.NONE);
                out.add(deriving(weighed, List.of(gives, Literal.Symbolic.positive(atom))));
                out.add(deriving(weighed, List.of(gives, new Literal.Symbolic(Sign.NOT, atom, atom.span()))));
                body.add(Literal.Symbolic.positive(weighed));
            }
        }
        conclusions().forEach(conclusion -> out.add(deriving(conclusion, body)));
    }

    /**
     * A literal that always holds, and rests on the atom if that does. On a cycle, plain rules for this would have each
     * atom wait for the other.
     */
    private static Literal counting(Atom atom) {
        Term zero = new Term.Constant(new Value.Int(0), Span.NONE);
        var element = new Literal.Aggregate.Element(List.of(zero), List.of(Literal.Symbolic.positive(atom)), Span.NONE);
        return new Literal.Aggregate(
                Sign.POSITIVE,
                AggregateFunction.COUNT,
                List.of(element),
                List.of(new Guard(Relation.GREATER_OR_EQUAL, zero)),
                Span.NONE);
    }

    /** See {@link Translation#outline}. */
    void addOutline(List<NormalRule> out) {
        List<Literal> body = rule.body().stream()
                .flatMap(literal -> literal.atoms().stream())
                .<Literal>map(atom -> new Literal.Symbolic(Sign.NOT, atom, atom.span()))
                .toList();
        conclusions().forEach(conclusion -> out.add(deriving(conclusion, body)));
        if (conclusions().isEmpty()) {
            out.add(new NormalRule(new Rule(new Head.None(rule.head().span()), body, rule.span()), origin));
        }
    }

    /** The head, and if that is a grade, the triple that it holds. */
    private List<Atom> conclusions() {
        List<Atom> atoms = new ArrayList<>(rule.head().atoms());
        if (rule.head() instanceof Head.Single head && head.atom().signature().equals(Translation.GRADE)) {
            List<Term> triple = new ArrayList<>(head.atom().arguments());
            triple.add(DEGREE);
            atoms.add(new Atom(Translation.HOLD.name(), triple, head.span()));
        }
        return atoms;
    }

    private NormalRule deriving(Atom head, List<Literal> body) {
        return new NormalRule(new Rule(new Head.Single(head), body, rule.span()), origin);
    }
}
