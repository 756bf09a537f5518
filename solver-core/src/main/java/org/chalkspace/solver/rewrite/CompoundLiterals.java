package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/**
 * Gives a name to each literal that stands for several. Before a body's colon, {@code p(1;2)}, {@code p(1..2)} and
 * {@code p(_)} mean that some instance holds. As a disjunct, a pool means that all instances do, and so does an interval
 * if there is a condition.
 */
final class CompoundLiterals implements Pass {
    private final Names names;

    CompoundLiterals(Names names) {
        this.names = names;
    }

    @Override
    public void apply(Rule rule, List<Rule> out) {
        List<Literal> body = new ArrayList<>();
        for (Literal literal : rule.body()) {
            boolean compound = literal instanceof Literal.Conditional conditional
                    && (isPlural(conditional.literal()) || hasOwnVariable(conditional, rule));
            body.add(compound ? new Naming(rule, (Literal.Conditional) literal).some(out) : literal);
        }
        Head head = rule.head();
        if (head instanceof Head.Disjunction disjunction) {
            List<Literal.Conditional> elements = new ArrayList<>();
            for (Literal.Conditional element : disjunction.elements()) {
                boolean compound =
                        element.condition().isEmpty() ? Unpooling.hasPool(element) : isPlural(element.literal());
                elements.add(compound ? new Naming(rule, element).all(out) : element);
            }
            head = new Head.Disjunction(elements, head.span());
        }
        out.add(new Rule(head, body, rule.span()));
    }

    private static boolean isPlural(Literal literal) {
        return literal.outerTerms().stream()
                .anyMatch(outer -> outer.contains(term -> term instanceof Term.Pool || term instanceof Term.Interval));
    }

    private static boolean hasOwnVariable(Literal.Conditional conditional, Rule rule) {
        Set<String> shared = shared(conditional, Scopes.globals(rule));
        return conditional.literal().variables().stream().anyMatch(variable -> !shared.contains(variable.name()));
    }

    /** The variables that get their values outside the literal before the colon. */
    private static Set<String> shared(Literal.Conditional conditional, Set<String> globals) {
        Set<String> shared = new HashSet<>(globals);
        conditional.condition().forEach(literal -> shared.addAll(Scopes.names(literal.outerTerms())));
        return shared;
    }

    /** The hidden atom for one compound literal, and the rules that define it. */
    private final class Naming {
        private final Rule rule;
        private final Literal.Conditional element;
        private final Atom name;
        private final List<Literal> alternatives;

        /** What binds the variables of the name: the condition, and the body if a global variable needs it. */
        private final List<Literal> context;

        Naming(Rule rule, Literal.Conditional written) {
            Set<String> globals = Scopes.globals(rule);
            UnaryOperator<Term> apart = names.localsApart(globals);
            this.rule = rule;
            this.element = written.map(atom -> atom.mapArguments(apart), apart);
            this.name = names.atom("pool", Scopes.among(element.literal(), shared(element, globals)), element.span());
            this.alternatives = Unpooling.copies(element.literal());
            List<Literal> binders = rule.body().stream()
                    .filter(literal -> !(literal instanceof Literal.Conditional))
                    .toList();
            this.context = Scopes.concat(
                    element.condition(), Scopes.among(element, globals).isEmpty() ? List.of() : binders);
        }

        Literal.Conditional some(List<Rule> out) {
            alternatives.forEach(alternative -> out.add(defined(List.of(alternative))));
            return named();
        }

        Literal.Conditional all(List<Rule> out) {
            List<Literal> everyInstance = new ArrayList<>();
            for (Literal alternative : alternatives) {
                Span span = alternative.span();
                Head head = new Head.Disjunction(List.of(new Literal.Conditional(alternative, List.of(), span)), span);
                out.add(new Rule(head, List.of(Literal.Symbolic.positive(name)), rule.span()));
                List<Literal> equations = new ArrayList<>();
                Literal instance = alternative.mapTerms(term -> names.standIn(term, equations));
                everyInstance.add(new Literal.Conditional(instance, equations, span));
            }
            out.add(defined(everyInstance));
            return named();
        }

        private Rule defined(List<Literal> meaning) {
            return new Rule(new Head.Single(name), Scopes.concat(meaning, context), rule.span());
        }

        private Literal.Conditional named() {
            return new Literal.Conditional(Literal.Symbolic.positive(name), element.condition(), element.span());
        }
    }
}
