package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** The vertices of one independent part, written as rules without variables for the batch grounder. */
final class PartProgram {
    private static final Term.Variable VALUE = new Term.Variable("Value", Span.NONE);

    private final List<NormalRule> rules = new ArrayList<>();
    private final Set<Value.Function> facts = new LinkedHashSet<>();
    private final Map<Group, List<Literal.Aggregate.Element>> elements = new HashMap<>();

    private final Set<Group> fed = new HashSet<>();

    PartProgram(List<Instance> instances) {
        Map<GroundAtom, List<Instance>> disjunctions = new LinkedHashMap<>();
        for (Instance instance : instances) {
            if (instance.template.kind == Template.Kind.DISJUNCT) {
                disjunctions
                        .computeIfAbsent(instance.positive.get(0), key -> new ArrayList<>())
                        .add(instance);
            } else if (instance.memberOf == null) {
                addRule(instance);
            }
        }
        disjunctions.forEach(this::addDisjunction);
    }

    List<NormalRule> rules() {
        return rules;
    }

    /** The open atoms that the rules mention and that are certain. */
    Set<Value.Function> facts() {
        return facts;
    }

    private void addRule(Instance instance) {
        Span span = instance.template.origin.span();
        List<Literal> body = condition(instance, instance.premises());
        if (instance.template.site == null) {
            instance.checks.forEach(check -> addCheck(check, instance, body));
        } else {
            body.add(call(instance, instance.template.site.literal));
        }
        Head head = switch (instance.template.kind) {
            case NORMAL -> new Head.Single(atom(instance.heads.get(0)));
            case CHOICE -> Head.Choice.of(atom(instance.heads.get(0)));
            case EXTERNAL ->
                new Head.External(atom(instance.heads.get(0)), constant(requireNonNull(instance.term)), span);
            case COST -> cost(instance.heads.get(0), span);
            case ASSIGNMENT -> assignment(instance);
            default -> new Head.None(span);
        };
        add(head, body, instance);
    }

    /** The external atom that an offer stands for. The atoms that it reads are in the part, unless they are certain. */
    private Literal call(Instance instance, Literal.External written) {
        Group feed = instance.checks.get(0).group();
        if (fed.add(feed)) {
            feed.members.forEach(member -> member.premises().forEach(this::atom));
        }
        List<List<Term>> both = instance.positive.get(0).value().arguments().stream()
                .map(tuple -> ((Value.Function) tuple)
                        .arguments().stream().map(PartProgram::constant).toList())
                .toList();
        return new Literal.External(
                written.sign(),
                written.name(),
                both.get(0),
                both.get(1),
                written.tags(),
                written.link(),
                written.span());
    }

    private void add(Head head, List<Literal> body, Instance instance) {
        Statement origin = instance.template.origin;
        rules.add(new NormalRule(new Rule(head, body, origin.span()), origin));
    }

    private static Head cost(GroundAtom tuple, Span span) {
        List<Value> parts = tuple.value().arguments();
        // A tuple that is paid for in any case must not sway the choice.
        Value weight = tuple.isUndecided() ? parts.get(0) : new Value.Int(0);
        return new Head.Cost(
                new Term.Constant(weight, span),
                new Term.Constant(parts.get(1), span),
                List.of(constant(parts.get(2))),
                span);
    }

    private Head assignment(Instance instance) {
        Atom stem = Atom.of((Value.Function) requireNonNull(instance.term), Span.NONE);
        List<Term> arguments = new ArrayList<>(stem.arguments());
        Group group = instance.checks.get(0).group();
        arguments.add(
                group.isOpen() ? VALUE : constant(group.assigned.iterator().next()));
        return new Head.Single(stem.withArguments(arguments));
    }

    private void addDisjunction(GroundAtom either, List<Instance> disjuncts) {
        List<Literal.Conditional> alternatives = new ArrayList<>();
        List<Literal> body = new ArrayList<>(List.of(Literal.Symbolic.positive(atom(either))));
        for (Instance disjunct : disjuncts) {
            List<Literal> condition = condition(disjunct, disjunct.positive.subList(1, disjunct.positive.size()));
            if (disjunct.heads.isEmpty() && disjunct.template.head != null) {
                body.add(new Literal.Conditional(new Literal.Truth(false, Span.NONE), condition, Span.NONE));
            }
            disjunct.heads.forEach(head -> alternatives.add(
                    new Literal.Conditional(Literal.Symbolic.positive(atom(head)), condition, Span.NONE)));
        }
        Head head = alternatives.isEmpty() ? new Head.None(Span.NONE) : new Head.Disjunction(alternatives, Span.NONE);
        add(head, body, disjuncts.get(0));
    }

    /** The open literals; the settled ones hold, or the instance would not be active. */
    private List<Literal> condition(Instance instance, List<GroundAtom> positive) {
        List<Literal> literals = new ArrayList<>();
        for (GroundAtom atom : positive) {
            if (atom.isUndecided()) {
                literals.add(Literal.Symbolic.positive(atom(atom)));
            }
        }
        for (int i = 0; i < instance.tested.size(); i++) {
            if (instance.tested.get(i).table.open) {
                Sign sign = instance.template.tested.get(i).sign();
                literals.add(new Literal.Symbolic(sign, atom(instance.tested.get(i)), Span.NONE));
            }
        }
        return literals;
    }

    private void addCheck(Instance.Check check, Instance instance, List<Literal> body) {
        Group group = check.group();
        AggregateFunction function = group.template.function;
        if (!group.isOpen()) {
            return;
        }
        if (function == null) {
            group.members.forEach(member -> {
                if (member.active) {
                    body.add(new Literal.Conditional(
                            consequent(member), condition(member, member.premises()), Span.NONE));
                }
            });
            return;
        }
        List<Guard> guards = new ArrayList<>();
        for (int i = 0; i < check.bounds().size(); i++) {
            guards.add(new Guard(
                    check.use().relations().get(i), constant(check.bounds().get(i))));
        }
        if (instance.template.kind == Template.Kind.ASSIGNMENT) {
            guards.add(new Guard(Relation.EQUAL, VALUE));
        }
        body.add(new Literal.Aggregate(
                check.use().sign(),
                function,
                elements.computeIfAbsent(group, this::elementsOf),
                guards,
                group.template.span()));
    }

    private Literal consequent(Instance member) {
        GroundAtom atom = member.consequent;
        return atom == null || !atom.table.open
                ? new Literal.Truth(member.consequentHolds(), Span.NONE)
                : new Literal.Symbolic(
                        requireNonNull(member.template.consequent).sign(), atom(atom), Span.NONE);
    }

    private List<Literal.Aggregate.Element> elementsOf(Group group) {
        List<Literal.Aggregate.Element> found = new ArrayList<>();
        group.members.forEach(member -> {
            if (member.active) {
                List<Term> tuple =
                        Atom.of(Group.tupleOf(member), group.template.span()).arguments();
                found.add(new Literal.Aggregate.Element(tuple, condition(member, member.premises()), Span.NONE));
            }
        });
        return List.copyOf(found);
    }

    private Atom atom(GroundAtom atom) {
        if (atom.isPresent() && !atom.isUndecided()) {
            facts.add(atom.value());
        }
        return Atom.of(atom.value(), Span.NONE);
    }

    private static Term constant(Value value) {
        return new Term.Constant(value, Span.NONE);
    }
}
