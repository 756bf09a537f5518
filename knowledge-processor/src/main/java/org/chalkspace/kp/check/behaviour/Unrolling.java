package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.kp.check.party.Library;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/**
 * The runs of a slice as one program: {@code steps.lp} and the sets' rules, copied for each state. Each copy has
 * predicates of its own, so that what was stratified stays so.
 *
 * <p>The copies are exact for a set with one answer. A set that chooses may here take any answer, or none, so a story
 * is only a proposal.
 */
final class Unrolling {
    private static final List<NormalRule> STEPS =
            Rewriter.rewrite(Library.read("steps.lp")).rules();

    /** The predicates of {@code steps.lp} that speak of the whole run. */
    private static final Set<String> TIMELESS = Set.of(
            "party",
            "seek",
            "about",
            "candidate",
            "slot",
            "required",
            "input",
            "functional",
            "start",
            "later",
            "disturbed");

    private static final String NEXT = "next_";
    private static final String FIRST = "first_";
    private static final String LAST = "last_";

    private final int depth;
    private final List<NormalRule> rules = new ArrayList<>();

    private Unrolling(int depth) {
        this.depth = depth;
    }

    static List<NormalRule> of(Slice slice, int depth) {
        Unrolling unrolling = new Unrolling(depth);
        STEPS.forEach(unrolling::copy);
        for (Actor actor : slice.actors()) {
            embed(actor, slice.clauses(actor), false).forEach(unrolling::copy);
        }
        embed(slice.observer(), slice.clauses(slice.observer()), true).forEach(unrolling::copy);
        return unrolling.rules;
    }

    private void copy(NormalRule rule) {
        List<String> names = rule.rule().atoms().stream().map(Atom::name).toList();
        boolean once = names.stream()
                .allMatch(name -> TIMELESS.contains(name) || name.startsWith(FIRST) || name.startsWith(LAST));
        int last = once ? 0 : names.stream().anyMatch(name -> name.startsWith(NEXT)) ? depth - 1 : depth;
        for (int state = 0; state <= last; state++) {
            int now = state;
            Rule copy = rule.rule().mapAtoms(atom -> renamed(atom, nameAt(atom.name(), now)));
            rules.add(new NormalRule(copy, rule.origin()));
        }
    }

    private String nameAt(String name, int state) {
        if (name.startsWith(NEXT)) {
            return name.substring(NEXT.length()) + "@" + (state + 1);
        }
        if (name.startsWith(FIRST)) {
            return name.substring(FIRST.length()) + "@0";
        }
        if (name.startsWith(LAST)) {
            return name.substring(LAST.length()) + "@" + depth;
        }
        return TIMELESS.contains(name) ? name : name + "@" + state;
    }

    /** The actor's rules under names of their own, and the rules that join them to the state. */
    private static List<NormalRule> embed(Actor actor, List<Clause> clauses, boolean observes) {
        Atom stuck = atom("stuck", name(actor));
        List<NormalRule> rules = new ArrayList<>();
        Set<Signature> read = new TreeSet<>();
        Set<Signature> derived = new TreeSet<>();
        for (Clause clause : clauses) {
            Rule rule = clause.rule().rule().mapAtoms(atom -> own(actor, atom));
            if (actor.chooses()) {
                rule = rule.withBody(concat(rule.body(), new Literal.Symbolic(Sign.NOT, stuck, Span.NONE)));
            } else if (rule.head() instanceof Head.None) {
                rule = rule.withHead(new Head.Single(stuck));
            }
            if (!(rule.head() instanceof Head.Cost)) {
                rules.add(new NormalRule(rule, clause.rule().origin()));
            }
            clause.inputs().forEach(input -> read.add(input.signature()));
            derived.addAll(DependencyGraph.derives(clause.rule().rule()));
        }
        List<Rule> joints = new ArrayList<>();
        read.forEach(predicate -> joints.addAll(inward(actor, predicate)));
        derived.forEach(predicate -> outward(actor, predicate, observes).ifPresent(joints::add));
        if (actor.chooses()) {
            joints.add(new Rule(Head.Choice.of(stuck), List.of(), Span.NONE));
        }
        joints.forEach(joint -> rules.add(new NormalRule(joint, joint)));
        return rules;
    }

    private static List<Rule> inward(Actor actor, Signature predicate) {
        Atom general = general(predicate);
        Atom own = own(actor, general);
        if (predicate.equals(Actor.HELD)) {
            return List.of(rule(
                    own,
                    List.of(positive(
                            "holds", name(actor), renamed(general, "triple").toTerm()))));
        }
        if (!actor.senses(predicate)) {
            return List.of();
        }
        List<Literal> conditions = new ArrayList<>();
        if (predicate.equals(Signature.TRIPLE)) {
            // In the normal form, a triple whose property the rules name is not an atom of triple/3.
            for (String iri : new TreeSet<>(actor.party().normal().board().named())) {
                conditions.add(differs(general.arguments().get(Shape.PROPERTY), constant(new Value.Iri(iri))));
            }
        }
        Term item = Shape.asTriple(general).toTerm();
        Term holder = new Term.Variable("Holder", Span.NONE);
        return List.of(
                rule(own, concat(conditions, positive("given", item))),
                rule(own, concat(concat(conditions, positive("holds", holder, item)), differs(holder, name(actor)))));
    }

    private static Optional<Rule> outward(Actor actor, Signature predicate, boolean observes) {
        Atom general = general(predicate);
        List<Literal> body = List.of(Literal.Symbolic.positive(own(actor, general)));
        if (observes) {
            return Machine.VERDICTS.contains(predicate) ? Optional.of(rule(general, body)) : Optional.empty();
        }
        Term target = (Action.of(predicate).isPresent() ? renamed(general, "triple") : general).toTerm();
        return actor.action(predicate)
                .map(action -> constant(new Value.Function(action.predicate().name())))
                .map(verb -> rule(atom("derives", name(actor), verb, target), body));
    }

    /** The predicate's atom with a variable in each place. */
    private static Atom general(Signature predicate) {
        List<Term> variables = IntStream.range(0, predicate.arity())
                .<Term>mapToObj(position -> new Term.Variable("X" + position, Span.NONE))
                .toList();
        return new Atom(predicate.name(), variables, predicate.negative(), Span.NONE);
    }

    private static Atom own(Actor actor, Atom atom) {
        return renamed(atom, "of " + actor.name() + " " + atom.name());
    }

    private static Atom renamed(Atom atom, String name) {
        return new Atom(name, atom.arguments(), atom.negative(), atom.span());
    }

    private static Term name(Actor actor) {
        return constant(new Value.Str(actor.name()));
    }

    private static Term constant(Value value) {
        return new Term.Constant(value, Span.NONE);
    }

    private static Atom atom(String name, Term... arguments) {
        return new Atom(name, List.of(arguments), Span.NONE);
    }

    private static Literal positive(String name, Term... arguments) {
        return Literal.Symbolic.positive(atom(name, arguments));
    }

    private static Literal differs(Term left, Term right) {
        return new Literal.Comparison(left, Relation.NOT_EQUAL, right, Span.NONE);
    }

    private static Rule rule(Atom head, List<Literal> body) {
        return new Rule(new Head.Single(head), body, Span.NONE);
    }

    private static List<Literal> concat(List<Literal> literals, Literal last) {
        return Stream.concat(literals.stream(), Stream.of(last)).toList();
    }
}
