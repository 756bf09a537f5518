package org.chalkspace.solver.incremental;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.Bindings;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/** Cuts one rule into templates, each of which is a plain join. */
final class TemplateCompiler {
    private final Tables tables;
    private final NormalRule rule;
    private final Account account;
    private final Scope scope;
    private final Set<String> globals;
    private final List<Template> templates = new ArrayList<>();

    private TemplateCompiler(NormalRule rule, Account account, Tables tables) {
        this.tables = tables;
        this.rule = rule;
        this.account = account;
        this.scope = new Scope(rule.rule());
        this.globals = Bindings.globals(rule.rule());
    }

    static List<Template> compile(NormalRule rule, Account account, Tables tables) {
        var compiler = new TemplateCompiler(rule, account, tables);
        if (!(rule.head() instanceof Head.Show || rule.head() instanceof Head.Project)) {
            compiler.addHead(compiler.body());
        }
        compiler.templates.forEach(account::enrol);
        return compiler.templates;
    }

    private Template newTemplate(Template.Kind kind) {
        var template = new Template(rule.origin(), account, scope);
        template.kind = kind;
        templates.add(template);
        return template;
    }

    private Template body() {
        Template body = newTemplate(Template.Kind.NORMAL);
        List<Literal> pending = new ArrayList<>();
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Aggregate
                    || literal instanceof Literal.Conditional
                    || literal instanceof Literal.External) {
                pending.add(literal);
            } else {
                addSimple(body, literal);
            }
        }
        while (splitOffCall(body, pending) || splitOffAssignment(body, pending)) {
            // Each call and each assignment may bind what the next one needs.
        }
        pending.forEach(literal -> body.groups.add(use(literal, body.goals)));
        return body;
    }

    private void addSimple(Template template, Literal literal) {
        List<Goal> goals = template.goals;
        if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
            Expression.Compound pattern = scope.pattern(symbolic.atom(), goals);
            goals.add(new Goal.Match(tables.of(pattern.signature()), pattern, literal.span()));
        } else if (literal instanceof Literal.Symbolic symbolic) {
            template.tested.add(reference(symbolic.atom(), symbolic.sign(), literal.span(), goals));
        } else if (literal instanceof Literal.Comparison equation && equation.relation() == Relation.EQUAL) {
            goals.add(new Goal.Unify(
                    scope.pattern(equation.left(), goals), scope.pattern(equation.right(), goals), literal.span()));

        } else {
            goals.add(test(literal, goals));
        }
    }

    private Goal.Test test(Literal literal, List<Goal> goals) {
        if (literal instanceof Literal.Comparison comparison) {
            Expression left = scope.formula(comparison.left(), goals);
            return new Goal.Test(left, comparison.relation(), scope.formula(comparison.right(), goals), literal.span());
        }
        var zero = new Expression.Constant(new Value.Int(0));
        Relation relation = ((Literal.Truth) literal).value() ? Relation.EQUAL : Relation.NOT_EQUAL;
        return new Goal.Test(zero, relation, zero, literal.span());
    }

    private Template.Reference reference(Atom atom, Sign sign, Span span, List<Goal> goals) {
        return reference(scope.formula(atom, goals), sign, span);
    }

    private Template.Reference reference(Expression.Compound atom, Sign sign, Span span) {
        return new Template.Reference(tables.of(atom.signature()), atom, sign, span);
    }

    private Template.Reference hidden(String purpose, List<Expression> arguments, Span span) {
        return reference(new Expression.Compound(tables.freshName(purpose), arguments, false), Sign.POSITIVE, span);
    }

    private static Goal.Match match(Template.Reference reference) {
        return new Goal.Match(reference.table(), reference.atom(), reference.span());
    }

    private static List<Expression> asArguments(BitSet slots) {
        return slots.stream().<Expression>mapToObj(Expression.Slot::new).collect(toCollection(ArrayList::new));
    }

    /**
     * Finds an aggregate that gives a value to a variable. The goals that can do without it move to a template of their
     * own, whose head hands their binding and the aggregate's value on to the rest of the body.
     */
    private boolean splitOffAssignment(Template body, List<Literal> pending) {
        List<Goal> before = Plan.reachable(body.goals);
        BitSet bound = Plan.slotsOf(before);
        for (Literal literal : pending) {
            if (literal instanceof Literal.Aggregate aggregate && assigns(aggregate, bound)) {
                Expression.Slot value = scope.fresh();
                List<Expression> arguments = asArguments(bound);
                arguments.add(value);
                Template assignment = newTemplate(Template.Kind.ASSIGNMENT);
                assignment.goals.addAll(before);
                GroupTemplate group = group(aggregate);
                group.assignment = assignment;
                assignment.groups.add(new Template.GroupUse(group, Sign.POSITIVE, List.of(), List.of()));
                assignment.head = hidden("value", arguments, aggregate.span());
                assignment.term = new Expression.Compound(assignment.head.atom().name(), asArguments(bound), false);

                body.goals.removeAll(before);
                body.goals.add(0, match(assignment.head));
                aggregate.guards().forEach(guard -> addGuard(value, guard, aggregate.span(), body.goals));
                pending.remove(literal);
                return true;
            }
        }
        return false;
    }

    private boolean assigns(Literal.Aggregate aggregate, BitSet bound) {
        return !Bindings.binds(aggregate, known(bound), globals).isEmpty();
    }

    private Set<String> known(BitSet bound) {
        return globals.stream()
                .filter(variable -> bound.get(scope.slot(variable).index()))
                .collect(toSet());
    }

    /** Finds an external atom that the goals can ask about, and joins the body to its answers. */
    private boolean splitOffCall(Template body, List<Literal> pending) {
        for (Literal literal : pending) {
            if (literal instanceof Literal.External call) {
                boolean binds = call.sign() == Sign.POSITIVE
                        && (!call.readsAtoms()
                                || Bindings.inventing(rule.rule()).contains(call));
                Set<String> known = known(Plan.slotsOf(Plan.reachable(body.goals)));
                List<Term.Variable> needed = binds ? tuple(call.inputs(), call).variables() : call.variables();
                if (needed.stream().allMatch(variable -> known.contains(variable.name()))) {
                    addCall(call, binds, body);
                    pending.remove(literal);
                    return true;
                }
            }
        }
        return false;
    }

    private static Term tuple(List<Term> terms, Literal.External call) {
        return new Term.Function("", terms, call.span());
    }

    private void addCall(Literal.External call, boolean binds, Template body) {
        Span span = call.span();
        List<Expression> both = List.of(
                scope.pattern(tuple(call.inputs(), call), body.goals),
                scope.pattern(tuple(call.outputs(), call), body.goals));
        Template request = newTemplate(Template.Kind.REQUEST);
        request.goals.addAll(Plan.reachable(body.goals));
        BitSet bound = Plan.slotsOf(request.goals);
        // A negated atom may be there to keep bad input from the source.
        body.tested.stream()
                .filter(test -> Goal.covers(bound, test.atom().slots()))
                .forEach(request.tested::add);
        request.head = hidden("request", binds ? both.subList(0, 1) : both, span);
        Template.Reference offer = hidden("offer", both, span);
        Atom feed = Linker.linkOf(call).feed();
        request.site = new CallSite(call, request, offer, feed == null ? null : tables.of(feed.signature()));
        body.goals.add(match(feed == null ? offer : restingOn(feed, offer, request.site)));
    }

    /** An atom for each offer, which rests on all that the source reads, as a count of those atoms would. */
    private Template.Reference restingOn(Atom feed, Template.Reference offer, CallSite site) {
        Span span = offer.span();
        List<Term> atom = List.of(new Term.Variable(Signature.HIDDEN + "read", span));
        var count =
                new Literal.Aggregate.Element(atom, List.of(Literal.Symbolic.positive(feed.withArguments(atom))), span);
        List<Expression> both = List.of(scope.fresh(), scope.fresh());
        Template truth = newTemplate(Template.Kind.NORMAL);
        truth.site = site;
        truth.goals.add(match(withArguments(offer, both)));
        truth.groups.add(use(
                new Literal.Aggregate(Sign.POSITIVE, AggregateFunction.COUNT, List.of(count), List.of(), span),
                truth.goals));
        truth.head = hidden("holds", both, span);
        return withArguments(truth.head, offer.atom().arguments());
    }

    private Template.Reference withArguments(Template.Reference reference, List<Expression> arguments) {
        return reference(
                new Expression.Compound(reference.atom().name(), arguments, false), Sign.POSITIVE, reference.span());
    }

    private void addGuard(Expression value, Guard guard, Span span, List<Goal> goals) {
        goals.add(
                guard.relation() == Relation.EQUAL
                        ? new Goal.Unify(value, scope.pattern(guard.term(), goals), span)
                        : new Goal.Test(value, guard.relation(), scope.formula(guard.term(), goals), span));
    }

    private Template.GroupUse use(Literal literal, List<Goal> goals) {
        if (literal instanceof Literal.Aggregate aggregate) {
            return new Template.GroupUse(
                    group(aggregate),
                    aggregate.sign(),
                    aggregate.guards().stream().map(Guard::relation).toList(),
                    aggregate.guards().stream()
                            .map(guard -> scope.formula(guard.term(), goals))
                            .toList());
        }
        return new Template.GroupUse(group((Literal.Conditional) literal), Sign.POSITIVE, List.of(), List.of());
    }

    private GroupTemplate group(Literal.Aggregate aggregate) {
        List<Term.Variable> variables = aggregate.elements().stream()
                .flatMap(element -> element.variables().stream())
                .toList();
        var group = new GroupTemplate(aggregate.function(), demand(variables, aggregate.span()));
        for (Literal.Aggregate.Element element : aggregate.elements()) {
            Template member = member(Template.Kind.ELEMENT, group, element.condition());
            member.term = scope.formula(new Term.Function("", element.tuple(), element.span()), member.goals);
        }
        return group;
    }

    private GroupTemplate group(Literal.Conditional conditional) {
        var group = new GroupTemplate(null, demand(conditional.variables(), conditional.span()));
        Template member = member(Template.Kind.CONDITION, group, conditional.condition());
        if (conditional.literal() instanceof Literal.Symbolic symbolic) {
            member.consequent = reference(symbolic.atom(), symbolic.sign(), symbolic.span(), member.goals);
        } else {
            member.comparison = test(conditional.literal(), member.goals);
        }
        return group;
    }

    private Template.Reference demand(List<Term.Variable> variables, Span span) {
        var key = new BitSet();
        variables.stream()
                .filter(variable -> globals.contains(variable.name()))
                .forEach(variable -> key.set(scope.slot(variable.name()).index()));
        return hidden("demand", asArguments(key), span);
    }

    private Template member(Template.Kind kind, GroupTemplate group, List<Literal> condition) {
        Template member = under(kind, group.demand, condition);
        member.memberOf = group;
        group.elements.add(member);
        return member;
    }

    private Template under(Template.Kind kind, Template.Reference first, List<Literal> condition) {
        Template template = newTemplate(kind);
        template.goals.add(match(first));
        condition.forEach(literal -> addSimple(template, literal));
        return template;
    }

    private void addHead(Template body) {
        Head head = rule.head();
        if (head instanceof Head.Single single) {
            setHead(body, Template.Kind.NORMAL, single.atom());
        } else if (head instanceof Head.Choice choice) {
            setHead(body, Template.Kind.CHOICE, atomOf(choice.elements().get(0)));
        } else if (head instanceof Head.External external) {
            setHead(body, Template.Kind.EXTERNAL, external.atom());
            body.term = scope.formula(external.value(), body.goals);
        } else if (head instanceof Head.Cost cost) {
            var terms = new Term.Function("", cost.tuple(), cost.span());
            List<Term> arguments = List.of(cost.weight(), cost.priority(), terms);
            setHead(body, Template.Kind.COST, new Atom(Signature.HIDDEN + "cost", arguments, cost.span()));
        } else if (head instanceof Head.Disjunction disjunction) {
            addDisjunction(body, disjunction);
        } else {
            body.kind = Template.Kind.CONSTRAINT;
        }
    }

    private void setHead(Template template, Template.Kind kind, Atom atom) {
        template.kind = kind;
        template.head = reference(atom, Sign.POSITIVE, atom.span(), template.goals);
    }

    private static Atom atomOf(Literal.Conditional element) {
        return ((Literal.Symbolic) element.literal()).atom();
    }

    /** The body derives an atom that stands for the whole disjunction, and each alternative is joined to that. */
    private void addDisjunction(Template body, Head.Disjunction disjunction) {
        List<Expression> key = new ArrayList<>();
        disjunction.variables().stream()
                .map(Term.Variable::name)
                .filter(globals::contains)
                .distinct()
                .forEach(variable -> key.add(scope.slot(variable)));
        for (Literal.Conditional element : disjunction.elements()) {
            if (element.condition().isEmpty()) {
                // An undefined atom drops the whole rule, not just its own alternative.
                key.add(scope.pattern(atomOf(element).toTerm(), body.goals));
            }
        }
        Template.Reference either = hidden("either", key, disjunction.span());
        either.table().standsForDisjunction = true;
        body.head = either;
        // With no head of its own, this one keeps a disjunction that has no alternative left.
        under(Template.Kind.DISJUNCT, either, List.of());
        for (Literal.Conditional element : disjunction.elements()) {
            setHead(
                    under(Template.Kind.DISJUNCT, either, element.condition()),
                    Template.Kind.DISJUNCT,
                    atomOf(element));
        }
    }
}
