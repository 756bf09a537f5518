package org.chalkspace.kp.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/** The rules that carry atoms between a guest's predicates and the host's, one for each thing that is permitted. */
final class Doors {
    static final Set<Signature> ACTIONS =
            Set.of(Verb.HOLD.signature(), Verb.INSERT.signature(), Verb.DELETE.signature());

    /** A guest has its own copies of these, whatever a policy says. */
    private static final Set<Signature> GIVEN = Set.of(Signature.TRIPLE, Time.NOW, Time.CLOCK);

    private final RuleSet.Published set;
    private final Permit permit;
    private final UnaryOperator<Atom> own;
    private final Span span;
    private final List<NormalRule> doors = new ArrayList<>();

    Doors(RuleSet.Published set, Permit permit, UnaryOperator<Atom> own) {
        this.set = set;
        this.permit = permit;
        this.own = own;
        this.span = new Span(Source.of(set.name().toString(), ""), 0, 0);
    }

    /** Whether the guest reads the host's atoms of this predicate. */
    static boolean isShared(Signature predicate, Permit permit) {
        return isHosts(predicate) && permit.mayRead(predicate);
    }

    private static boolean isHosts(Signature predicate) {
        return !GIVEN.contains(predicate)
                && !predicate.isHidden()
                && predicate.iri().isEmpty();
    }

    List<NormalRule> forRules(List<NormalRule> rules) {
        Set<Signature> read = new TreeSet<>();
        Set<Signature> derived = new TreeSet<>();
        for (NormalRule rule : rules) {
            DependencyGraph.reads(rule.rule()).forEach(use -> read.add(use.predicate()));
            derived.addAll(DependencyGraph.derives(rule.rule()));
        }
        for (Signature predicate : read) {
            if (isShared(predicate, permit)) {
                add(own.apply(general(predicate)), general(predicate), List.of());
            }
        }
        for (Signature predicate : derived) {
            if (ACTIONS.contains(predicate)) {
                addAction(predicate);
            } else if (isHosts(predicate) && !predicate.equals(Footprint.HELD) && permit.mayDerive(predicate)) {
                add(general(predicate), own.apply(general(predicate)), List.of());
            }
        }
        return doors;
    }

    private void addAction(Signature verb) {
        Atom action = general(verb);
        if (permit.mayDerive(verb)) {
            add(deed(action), own.apply(action), List.of());
            return;
        }
        Term predicate = action.arguments().get(1);
        List<Literal> isOther = new ArrayList<>();
        for (Value.Iri accepted : permit.writable()) {
            // With the predicate in its head, the door does not seem to bear on the host's other results.
            Atom particular = action.mapArguments(term -> term.equals(predicate) ? constant(accepted) : term);
            add(deed(particular), own.apply(particular), List.of());
            isOther.add(new Literal.Comparison(predicate, Relation.NOT_EQUAL, constant(accepted), span));
        }
        Term name = constant(new Value.Str(set.name().toString()));
        add(new Atom(Guest.TRESPASSES.name(), List.of(name, predicate), span), own.apply(action), isOther);
    }

    /** The host's atom for a guest's action. */
    private Atom deed(Atom action) {
        if (!action.signature().equals(Verb.DELETE.signature())) {
            return action;
        }
        List<Term> arguments = new ArrayList<>(action.arguments());
        arguments.add(0, constant(new Value.Str(set.owner().name())));
        return new Atom(Guest.DELETES.name(), arguments, span);
    }

    private Atom general(Signature predicate) {
        List<Term> variables = IntStream.range(0, predicate.arity())
                .<Term>mapToObj(position -> new Term.Variable("X" + position, span))
                .toList();
        return new Atom(predicate.name(), variables, predicate.negative(), span);
    }

    private Term constant(Value value) {
        return new Term.Constant(value, span);
    }

    private void add(Atom to, Atom from, List<Literal> conditions) {
        List<Literal> body = new ArrayList<>(conditions);
        body.add(0, Literal.Symbolic.positive(from));
        var door = new Rule(new Head.Single(to), body, span);
        doors.add(new NormalRule(door, door));
    }
}
