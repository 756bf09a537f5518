package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;

/**
 * Takes variables that occur only once out of joins. In {@code a(X,Y) :- e(X,_), e(_,Y)} each atom is replaced by a
 * hidden one over the variables that matter, so the rule has an instance for each pair of nodes, not of edges.
 */
final class Projections {
    private static final String NAME = Signature.HIDDEN + "exists";

    /** The hidden predicate of each pattern, which rules share. */
    private final Map<String, String> names = new HashMap<>();

    /** Returns the rule, changed if that pays, and then the rules for the hidden predicates that are new. */
    List<NormalRule> apply(NormalRule rule) {
        if (!hasJoin(rule.body())) {
            return List.of(rule);
        }
        Rewriting rewriting = new Rewriting(rule);
        List<Literal> body = rewriting.project(rule.body(), false);
        rewriting.rules.add(0, new NormalRule(rule.rule().withBody(body), rule.origin()));
        return rewriting.rules;
    }

    private static boolean hasJoin(List<Literal> literals) {
        for (Literal literal : literals) {
            if (literal instanceof Literal.Aggregate aggregate) {
                for (Literal.Aggregate.Element element : aggregate.elements()) {
                    if (isJoin(element.condition())) {
                        return true;
                    }
                }
            }
        }
        return isJoin(literals);
    }

    private static boolean isJoin(List<Literal> literals) {
        int atoms = 0;
        for (Literal literal : literals) {
            atoms += literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE ? 1 : 0;
        }
        return atoms > 1;
    }

    private final class Rewriting {
        final List<NormalRule> rules = new ArrayList<>();
        private final NormalRule rule;
        private final Set<String> repeated = new HashSet<>();

        Rewriting(NormalRule rule) {
            this.rule = rule;
            Set<String> seen = new HashSet<>();
            for (Term.Variable variable : rule.rule().variables()) {
                if (!seen.add(variable.name())) {
                    repeated.add(variable.name());
                }
            }
        }

        /** In a recursive aggregate a hidden atom can change the meaning, so there only {@code _} goes, as in gringo. */
        List<Literal> project(List<Literal> literals, boolean onlyAnonymous) {
            boolean join = isJoin(literals);
            List<Literal> projected = new ArrayList<>();
            for (Literal literal : literals) {
                if (join && literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
                    projected.add(project(symbolic, onlyAnonymous));
                } else {
                    projected.add(literal instanceof Literal.Aggregate aggregate ? project(aggregate) : literal);
                }
            }
            return projected;
        }

        private Literal project(Literal.Aggregate aggregate) {
            List<Literal.Aggregate.Element> elements = new ArrayList<>();
            for (Literal.Aggregate.Element element : aggregate.elements()) {
                elements.add(new Literal.Aggregate.Element(
                        element.tuple(), project(element.condition(), true), element.span()));
            }
            return new Literal.Aggregate(
                    aggregate.sign(), aggregate.function(), elements, aggregate.guards(), aggregate.span());
        }

        private Literal project(Literal.Symbolic literal, boolean onlyAnonymous) {
            Atom atom = literal.atom();
            Template template = new Template(onlyAnonymous);
            Atom pattern = atom.withArguments(template.generalize(atom.arguments()));
            if (template.dropped == 0) {
                return literal;
            }
            String key = template.key
                    .append(atom.negative() ? '-' : '+')
                    .append(atom.name())
                    .toString();
            String name = names.get(key);
            if (name == null) {
                name = NAME + names.size();
                names.put(key, name);
                Head head = new Head.Single(new Atom(name, template.parameters, atom.span()));
                rules.add(new NormalRule(
                        new Rule(
                                head,
                                List.of(Literal.Symbolic.positive(pattern)),
                                rule.rule().span()),
                        rule.origin()));
            }
            return Literal.Symbolic.positive(new Atom(name, template.kept, atom.span()));
        }

        /** An atom's arguments with a parameter for each part that matters and is no constant. */
        private final class Template {
            final StringBuilder key = new StringBuilder();
            final List<Term> parameters = new ArrayList<>();
            final List<Term> kept = new ArrayList<>();
            private final boolean onlyAnonymous;
            int dropped;

            Template(boolean onlyAnonymous) {
                this.onlyAnonymous = onlyAnonymous;
            }

            List<Term> generalize(List<Term> arguments) {
                List<Term> general = new ArrayList<>();
                for (Term argument : arguments) {
                    general.add(generalize(argument));
                    key.append(',');
                }
                return general;
            }

            private Term generalize(Term term) {
                if (term instanceof Term.Constant constant) {
                    key.append(constant.value() instanceof Value.Iri ? "<" : "").append(constant.value());
                    return term;
                }
                if (term instanceof Term.Function function) {
                    key.append(function.name()).append('(');
                    List<Term> arguments = generalize(function.arguments());
                    key.append(')');
                    return new Term.Function(function.name(), arguments, function.span());
                }
                if (term instanceof Term.Variable variable && isDropped(variable)) {
                    dropped++;
                    key.append('_');
                    return term;
                }
                key.append('P');
                Term parameter = new Term.Variable(NAME + kept.size(), term.span());
                parameters.add(parameter);
                kept.add(term);
                return parameter;
            }

            private boolean isDropped(Term.Variable variable) {
                return !repeated.contains(variable.name())
                        && (!onlyAnonymous || variable.writtenName().equals(Term.Variable.ANONYMOUS));
            }
        }
    }
}
