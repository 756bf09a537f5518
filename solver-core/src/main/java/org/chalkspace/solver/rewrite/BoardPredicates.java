package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * Makes the rules use the atoms that {@link Board} describes. Where {@code triple(S,P,O)} has a variable for its
 * predicate, it is <em>open</em>, and may mean an atom of any named predicate or of {@code triple/3}.
 *
 * <p>A rule with an open head is copied for each named predicate, and once more for the rest. An open atom in a body
 * reads {@code #triple/3}, a view of them all. Nothing is derived through the view, so it adds no cycle of its own.
 */
final class BoardPredicates {
    private static final String VIEW = Signature.HIDDEN + Signature.TRIPLE.name();

    private final Set<String> named = new TreeSet<>();
    private final Set<String> viewed = new HashSet<>();
    private final List<NormalRule> rules = new ArrayList<>();
    private boolean readsAny;

    BoardPredicates(List<NormalRule> source, Shown shown) {
        shown.listed().forEach(predicate -> predicate.iri().ifPresent(named::add));
        List<NormalRule> onBoard = new ArrayList<>();
        for (NormalRule rule : source) {
            boolean plain = true;
            for (Atom atom : rule.rule().atoms()) {
                Atom triple = asTriple(atom);
                plain &= !isTriple(triple);
                iriOf(triple).ifPresent(named::add);
            }
            (plain ? rules : onBoard).add(rule);
        }
        onBoard.forEach(this::translate);
        for (Signature predicate : new TreeSet<>(shown.listed())) {
            if (predicate.name().equals(Signature.TRIPLE.name()) && predicate.arity() == Signature.TRIPLE.arity()) {
                named.forEach(iri -> showAsTriple(iri, predicate.negative()));
            }
        }
    }

    List<NormalRule> rules() {
        return rules;
    }

    Board board() {
        return new Board(named, readsAny);
    }

    /** {@code "ex:p"(S,O)} as {@code triple(S,"ex:p",O)}, and any other atom as it is. */
    static Atom asTriple(Atom atom) {
        String iri = atom.signature().iri().orElse(null);
        if (iri == null) {
            return atom;
        }
        List<Term> parts = atom.arguments();
        return triple(parts.get(0), constant(iri, atom.span()), parts.get(1), atom.negative(), atom.span());
    }

    private void translate(NormalRule rule) {
        Head head = rule.head();
        if (head instanceof Head.Disjunction disjunction) {
            List<Literal.Conditional> elements = new ArrayList<>();
            disjunction.elements().forEach(element -> addCases(element, rule.origin(), elements));
            add(new Head.Disjunction(elements, head.span()), rule.body(), null, rule);
            return;
        }
        // A source must read the atoms themselves, since a smaller model could keep the view and drop them.
        List<Atom> split = Linker.isCopy(rule) ? rule.body().get(0).atoms() : head.atoms();
        Term.Variable open = split.isEmpty() ? null : openPredicate(split.get(0));
        if (open == null) {
            add(head.mapAtoms(BoardPredicates::own), rule.body(), null, rule);
            return;
        }
        for (String iri : named) {
            Rule copy = rule.rule()
                    .mapTerms(outer -> outer.transform(term -> term instanceof Term.Variable variable
                                    && variable.name().equals(open.name())
                            ? constant(iri, term.span())
                            : term));
            add(copy.head().mapAtoms(BoardPredicates::own), copy.body(), null, rule);
        }
        add(head, Scopes.concat(rule.body(), isUnnamed(open)), open.name(), rule);
    }

    private void addCases(Literal.Conditional element, Statement origin, List<Literal.Conditional> out) {
        Atom atom = element.literal().atoms().get(0);
        List<Literal> condition = reading(element.condition(), null, origin);
        Term.Variable open = openPredicate(atom);
        if (open == null) {
            out.add(disjunct(own(atom), condition));
            return;
        }
        for (String iri : named) {
            Literal isThis = new Literal.Comparison(open, Relation.EQUAL, constant(iri, open.span()), open.span());
            out.add(disjunct(ofPredicate(iri, atom), Scopes.concat(condition, List.of(isThis))));
        }
        out.add(disjunct(atom, Scopes.concat(condition, isUnnamed(open))));
    }

    private static Literal.Conditional disjunct(Atom atom, List<Literal> condition) {
        return new Literal.Conditional(Literal.Symbolic.positive(atom), condition, atom.span());
    }

    private List<Literal> isUnnamed(Term.Variable predicate) {
        Span span = predicate.span();
        return named.stream()
                .<Literal>map(iri -> new Literal.Comparison(predicate, Relation.NOT_EQUAL, constant(iri, span), span))
                .toList();
    }

    private void add(Head head, List<Literal> body, @Nullable String unnamed, NormalRule from) {
        Rule rule = new Rule(
                head, reading(body, unnamed, from.origin()), from.rule().span());
        rules.add(new NormalRule(rule, from.origin()));
    }

    /** The variable {@code unnamed} is known to be none of the named predicates, so it needs no view. */
    private List<Literal> reading(List<Literal> literals, @Nullable String unnamed, Statement origin) {
        return literals.stream()
                .map(literal -> literal.mapAtoms(atom -> {
                    Term.Variable open = openPredicate(atom);
                    readsAny |= open != null;
                    return open == null || named.isEmpty() || open.name().equals(unnamed)
                            ? own(atom)
                            : view(atom, origin);
                }))
                .toList();
    }

    /** The view holds only the triples that agree with the constants of some open atom. */
    private Atom view(Atom open, Statement origin) {
        Span span = open.span();
        Term subject = open.arguments().get(0) instanceof Term.Constant given ? given : new Term.Variable("S", span);
        Term object = open.arguments().get(2) instanceof Term.Constant given ? given : new Term.Variable("O", span);
        Atom rest = triple(subject, new Term.Variable("P", span), object, open.negative(), span);
        if (viewed.add(rest.toString())) {
            copy(rest, new Head.Single(inView(rest)), origin);
            for (String iri : named) {
                Atom triple = triple(subject, constant(iri, span), object, open.negative(), span);
                copy(own(triple), new Head.Single(inView(triple)), origin);
            }
        }
        return inView(open);
    }

    private void showAsTriple(String iri, boolean negative) {
        Span span = Span.NONE;
        Atom triple =
                triple(new Term.Variable("S", span), constant(iri, span), new Term.Variable("O", span), negative, span);
        Statement origin = new Statement.Declaration(Statement.Declaration.Kind.SHOW, triple.signature(), span);
        copy(own(triple), new Head.Show(triple.toTerm(), span), origin);
    }

    private void copy(Atom from, Head to, Statement origin) {
        rules.add(new NormalRule(new Rule(to, List.of(Literal.Symbolic.positive(from)), origin.span()), origin));
    }

    private static Atom inView(Atom triple) {
        return new Atom(VIEW, triple.arguments(), triple.negative(), triple.span());
    }

    /** A triple with a constant IRI as an atom of that IRI's predicate, and any other atom as it is. */
    static Atom own(Atom atom) {
        return iriOf(atom).map(iri -> ofPredicate(iri, atom)).orElse(atom);
    }

    private static Atom ofPredicate(String iri, Atom triple) {
        List<Term> ends = List.of(triple.arguments().get(0), triple.arguments().get(2));
        return new Atom(Signature.ofIri(iri).name(), ends, triple.negative(), triple.span());
    }

    private static Optional<String> iriOf(Atom atom) {
        return isTriple(atom)
                        && atom.arguments().get(1) instanceof Term.Constant predicate
                        && predicate.value() instanceof Value.Iri iri
                ? Optional.of(iri.iri())
                : Optional.empty();
    }

    static Term.@Nullable Variable openPredicate(Atom atom) {
        return isTriple(atom) && atom.arguments().get(1) instanceof Term.Variable predicate ? predicate : null;
    }

    private static boolean isTriple(Atom atom) {
        return atom.name().equals(Signature.TRIPLE.name()) && atom.arguments().size() == Signature.TRIPLE.arity();
    }

    private static Atom triple(Term subject, Term predicate, Term object, boolean negative, Span span) {
        return new Atom(Signature.TRIPLE.name(), List.of(subject, predicate, object), negative, span);
    }

    private static Term constant(String iri, Span span) {
        return new Term.Constant(new Value.Iri(iri), span);
    }
}
