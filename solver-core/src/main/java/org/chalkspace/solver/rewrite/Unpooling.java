package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Node;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/**
 * Multiplies out pools. A pool in an element or a condition multiplies that element, and any other multiplies the rule.
 * One before a body's colon or in a disjunct does neither, and is left for {@link CompoundLiterals}.
 */
final class Unpooling {
    /** The most copies that the pools of one rule or element may make. */
    private static final int LIMIT = 1_000_000;

    private Unpooling() {}

    static void apply(Rule rule, List<Rule> out) {
        if (!hasPool(rule)) {
            out.add(rule);
            return;
        }
        List<List<Literal>> bodies = splice(rule.body(), Unpooling::bodyLiteral, rule.span());
        List<Head> heads = head(rule.head());
        checkSize((long) heads.size() * bodies.size(), rule.span());
        for (Head head : heads) {
            bodies.forEach(body -> out.add(new Rule(head, body, rule.span())));
        }
    }

    /** At least how many rules the pools add, without making them. None for a rule that is refused by itself. */
    static long fewestAdded(Rule rule) {
        long copies = rule.head() instanceof Head.Single head
                ? combinations(head.atom().arguments())
                : 1;
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Symbolic symbolic) {
                copies = Math.min(copies * combinations(symbolic.atom().arguments()), LIMIT + 1);
            }
        }
        return copies > LIMIT ? 0 : copies - 1;
    }

    /** Stops counting just past the limit. */
    private static long combinations(List<Term> terms) {
        long product = 1;
        for (Term term : terms) {
            long choices = term instanceof Term.Pool pool
                    ? pool.alternatives().stream()
                            .mapToLong(Unpooling::combinations)
                            .sum()
                    : combinations(term.children());
            product = Math.min(product * Math.min(choices, LIMIT + 1), LIMIT + 1);
        }
        return product;
    }

    static boolean hasPool(Node<?> node) {
        return hasPool(node.outerTerms());
    }

    private static boolean hasPool(List<Term> terms) {
        for (Term term : terms) {
            if (term.contains(Term.Pool.class::isInstance)) {
                return true;
            }
        }
        return false;
    }

    private static List<Head> head(Head head) {
        Span span = head.span();
        if (head instanceof Head.Disjunction disjunction) {
            return List.of(new Head.Disjunction(flatMap(disjunction.elements(), Unpooling::conditions), span));
        }
        if (head instanceof Head.Choice choice) {
            List<Literal.Conditional> elements = flatMap(choice.elements(), Unpooling::element);
            return perGuards(choice.guards(), span, guards -> new Head.Choice(elements, guards, span));
        }
        if (head instanceof Head.Aggregate aggregate) {
            List<Head.Aggregate.Element> elements = flatMap(aggregate.elements(), Unpooling::headElement);
            return perGuards(
                    aggregate.guards(),
                    span,
                    guards -> new Head.Aggregate(aggregate.function(), elements, guards, span));
        }
        return copies(head);
    }

    private static List<Head.Aggregate.Element> headElement(Head.Aggregate.Element element) {
        List<List<Term>> tuples = arguments(element.tuple(), element.choice().span());
        List<Literal.Conditional> choices = element(element.choice());
        checkSize((long) tuples.size() * choices.size(), element.choice().span());
        return flatMap(tuples, tuple -> map(choices, choice -> new Head.Aggregate.Element(tuple, choice)));
    }

    /** For each copy of the rule, the literals that stand for this one. */
    private static List<List<Literal>> bodyLiteral(Literal literal) {
        Span span = literal.span();
        if (literal instanceof Literal.Conditional conditional) {
            return List.of(List.copyOf(conditions(conditional)));
        }
        if (literal instanceof Literal.Cardinality set) {
            List<Literal.Conditional> elements = flatMap(set.elements(), Unpooling::element);
            return perGuards(
                    set.guards(), span, guards -> List.of(new Literal.Cardinality(set.sign(), elements, guards, span)));
        }
        if (literal instanceof Literal.Aggregate sum) {
            List<Literal.Aggregate.Element> elements = flatMap(sum.elements(), Unpooling::copies);
            return perGuards(
                    sum.guards(),
                    span,
                    guards -> List.of(new Literal.Aggregate(sum.sign(), sum.function(), elements, guards, span)));
        }
        return map(copies(literal), List::of);
    }

    private static List<Literal.Conditional> element(Literal.Conditional element) {
        return map(Unpooling.<Literal>copies(element), Literal.Conditional.class::cast);
    }

    private static List<Literal.Conditional> conditions(Literal.Conditional element) {
        return map(
                splice(element.condition(), Unpooling::bodyLiteral, element.span()),
                condition -> new Literal.Conditional(element.literal(), condition, element.span()));
    }

    private static <T> List<T> perGuards(List<Guard> guards, Span span, Function<List<Guard>, T> build) {
        Function<Guard, List<List<Guard>>> choices =
                guard -> map(terms(guard.term()), term -> List.of(new Guard(guard.relation(), term)));
        return map(splice(guards, choices, span), build);
    }

    /** One copy of the node for each way to choose from all of its pools. */
    static <N extends Node<N>> List<N> copies(N node) {
        List<Term> outside = new ArrayList<>();
        node.map(atom -> atom, term -> {
            outside.add(term);
            return term;
        });
        List<List<Atom>> atomChoices = splice(node.atoms(), atom -> map(atoms(atom), List::of), node.span());
        List<List<Term>> termChoices = arguments(outside, node.span());
        checkSize((long) atomChoices.size() * termChoices.size(), node.span());
        return flatMap(
                atomChoices,
                chosenAtoms -> map(termChoices, chosenTerms -> {
                    Iterator<Atom> atoms = chosenAtoms.iterator();
                    Iterator<Term> terms = chosenTerms.iterator();
                    return node.map(atom -> atoms.next(), term -> terms.next());
                }));
    }

    static List<Atom> atoms(Atom atom) {
        return hasPool(atom.arguments())
                ? map(arguments(atom.arguments(), atom.span()), atom::withArguments)
                : List.of(atom);
    }

    private static List<Term> terms(Term term) {
        return map(alternatives(term), alternative -> alternative.get(0));
    }

    private static List<List<Term>> arguments(List<Term> terms, Span span) {
        return splice(terms, Unpooling::alternatives, span);
    }

    /** The lists of terms that can stand in the term's place. */
    private static List<List<Term>> alternatives(Term term) {
        if (!term.contains(Term.Pool.class::isInstance)) {
            return List.of(List.of(term));
        }
        List<List<Term>> result = new ArrayList<>();
        if (term instanceof Term.Pool pool) {
            for (List<Term> alternative : pool.alternatives()) {
                result.addAll(arguments(alternative, term.span()));
                checkSize(result.size(), term.span());
            }
            return result;
        }
        for (List<Term> children : arguments(term.children(), term.span())) {
            Iterator<Term> next = children.iterator();
            result.add(List.of(
                    term instanceof Term.Function function
                            ? new Term.Function(function.name(), children, term.span())
                            : term.mapChildren(child -> next.next())));
        }
        return result;
    }

    /** Every list that comes from replacing each part by one of its choices. */
    private static <T> List<List<T>> splice(List<T> parts, Function<T, List<List<T>>> choices, Span span) {
        List<List<T>> lists = List.of(new ArrayList<>());
        for (T part : parts) {
            List<List<T>> endings = choices.apply(part);
            checkSize((long) lists.size() * endings.size(), span);
            List<List<T>> longer = new ArrayList<>();
            for (List<T> start : lists) {
                for (List<T> ending : endings) {
                    List<T> list = endings.size() == 1 ? start : new ArrayList<>(start);
                    list.addAll(ending);
                    longer.add(list);
                }
            }
            lists = longer;
        }
        return lists;
    }

    private static void checkSize(long copies, Span span) {
        if (copies > LIMIT) {
            throw new ProgramException(Diagnostic.error(span, "these pools have more than " + LIMIT + " combinations")
                    .withHint("List the alternatives as facts, and use variables."));
        }
    }

    private static <T, R> List<R> map(List<T> items, Function<T, R> change) {
        return items.stream().map(change).toList();
    }

    private static <T, R> List<R> flatMap(List<T> items, Function<T, List<R>> change) {
        return items.stream().flatMap(item -> change.apply(item).stream()).toList();
    }
}
