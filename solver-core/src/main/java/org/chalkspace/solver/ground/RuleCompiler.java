package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.Bindings;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Node;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/** Turns one rule into goals and a head. */
final class RuleCompiler {
    private final Workspace workspace;
    private final NormalRule rule;
    private final TermCompiler terms;
    private final List<Goal> body = new ArrayList<>();
    private @Nullable BitSet globals;

    private RuleCompiler(Workspace workspace, NormalRule rule) {
        this.workspace = workspace;
        this.rule = rule;
        this.terms = new TermCompiler(workspace);
    }

    static Task compile(Workspace workspace, NormalRule rule) {
        RuleCompiler compiler = new RuleCompiler(workspace, rule);
        compiler.addAll(rule.body(), compiler.body);
        CompiledRule.Consequent head = compiler.head(rule.head());
        return new CompiledRule(new Scope(workspace, rule, new int[compiler.terms.slotCount()]), head, compiler.body);
    }

    /** The atoms of a constraint, a normal rule, a choice or a disjunction with no conditions; else null. */
    static @Nullable List<Atom> unconditionalAtoms(Head head) {
        if (head instanceof Head.Single single) {
            return List.of(single.atom());
        }
        if (head instanceof Head.Choice choice) {
            if (choice.elements().size() != 1 || !choice.guards().isEmpty()) {
                throw notNormal(choice);
            }
            return unconditionalAtoms(choice.elements());
        }
        if (head instanceof Head.Disjunction disjunction) {
            return unconditionalAtoms(disjunction.elements());
        }
        return head instanceof Head.None ? List.of() : null;
    }

    private static @Nullable List<Atom> unconditionalAtoms(List<Literal.Conditional> elements) {
        List<Atom> atoms = new ArrayList<>(elements.size());
        for (Literal.Conditional element : elements) {
            if (!element.condition().isEmpty()) {
                return null;
            }
            atoms.add(atomOf(element));
        }
        return atoms;
    }

    private static Atom atomOf(Literal.Conditional element) {
        if (element.literal() instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
            return symbolic.atom();
        }
        throw notNormal(element);
    }

    static GroundProgram.Head kindOf(Head head) {
        return head instanceof Head.Choice ? GroundProgram.Head.CHOICE : GroundProgram.Head.DISJUNCTION;
    }

    private static IllegalArgumentException notNormal(Node<?> node) {
        return new IllegalArgumentException(node.span() + ": not in normal form: " + node);
    }

    private CompiledRule.Consequent head(Head head) {
        List<Atom> atoms = unconditionalAtoms(head);
        if (atoms != null) {
            Pattern[] patterns = new Pattern[atoms.size()];
            for (int i = 0; i < patterns.length; i++) {
                patterns[i] = terms.atom(atoms.get(i), body);
            }
            return Heads.atoms(workspace, kindOf(head), patterns);
        }
        if (head instanceof Head.Cost cost) {
            List<Term> tuple = new ArrayList<>(List.of(cost.weight(), cost.priority()));
            tuple.addAll(cost.tuple());
            return Heads.cost(workspace, terms.tuple(tuple, body), cost.span());
        }
        if (head instanceof Head.Show show) {
            return Heads.show(workspace, terms.term(show.term(), body));
        }
        if (head instanceof Head.External external) {
            return Heads.external(
                    workspace, terms.atom(external.atom(), body), terms.term(external.value(), body), external.span());
        }
        if (head instanceof Head.Disjunction disjunction) {
            return conditionalHead(disjunction);
        }
        throw notNormal(head);
    }

    private CompiledRule.Consequent conditionalHead(Head.Disjunction disjunction) {
        List<Element> elements = new ArrayList<>();
        for (Literal.Conditional element : disjunction.elements()) {
            List<Goal> condition = goals(element.condition());
            Pattern.Compound atom = terms.atom(atomOf(element), condition);
            if (element.condition().isEmpty()) {
                // As in a plain disjunction, an undefined atom drops the instance.
                body.add(new ComparisonGoal(workspace.operations, atom, Relation.LESS_OR_EQUAL, atom, element.span()));
            }
            elements.add(new Element(atom, condition, element.span()));
        }
        return Heads.conditional(workspace, elements, globalsOf(elements));
    }

    private List<Goal> goals(List<Literal> literals) {
        List<Goal> goals = new ArrayList<>(literals.size());
        addAll(literals, goals);
        return goals;
    }

    private void addAll(List<Literal> literals, List<Goal> goals) {
        for (Literal literal : literals) {
            add(literal, goals);
        }
    }

    private void add(Literal literal, List<Goal> goals) {
        if (literal instanceof Literal.Symbolic symbolic) {
            goals.add(
                    symbolic.sign() == Sign.POSITIVE
                            ? new AtomGoal(workspace, terms.matchedAtom(symbolic.atom(), goals))
                            : new NegationGoal(workspace, symbolic.sign(), terms.atom(symbolic.atom(), goals)));
        } else if (literal instanceof Literal.Comparison comparison) {
            Relation relation = comparison.relation();
            Pattern left = operand(comparison.left(), relation, goals);
            Pattern right = operand(comparison.right(), relation, goals);
            goals.add(new ComparisonGoal(workspace.operations, left, relation, right, comparison.span()));
        } else if (literal instanceof Literal.Truth truth) {
            if (!truth.value()) {
                Pattern zero = new Pattern.Fixed(workspace.terms.integer(0), Slots.NONE);
                goals.add(new ComparisonGoal(workspace.operations, zero, Relation.NOT_EQUAL, zero, truth.span()));
            }
        } else if (literal instanceof Literal.Aggregate aggregate) {
            addAggregate(aggregate, goals);
        } else if (literal instanceof Literal.Conditional conditional) {
            goals.add(conditional(conditional));
        } else if (literal instanceof Literal.External external) {
            addCall(external, goals);
        } else {
            throw notNormal(literal);
        }
    }

    private void addCall(Literal.External external, List<Goal> goals) {
        Atom feed = Linker.linkOf(external).feed();
        List<Goal> reading =
                feed == null ? List.of() : List.of(new AtomGoal(workspace, terms.matchedAtom(feed, goals)));
        // Inputs go through variables, so that a proposal on a cycle can be matched without solving their arithmetic.
        Pattern inputs = terms.standIn(terms.tuple(external.inputs(), goals), external.span(), goals);
        Pattern outputs = terms.side(new Term.Function("", external.outputs(), external.span()), goals);
        goals.add(new CallGoal(
                workspace,
                external,
                reading,
                inputs,
                outputs,
                Bindings.inventing(rule.rule()).contains(external)));
    }

    private Pattern operand(Term term, Relation relation, List<Goal> goals) {
        return relation == Relation.EQUAL ? terms.side(term, goals) : terms.term(term, goals);
    }

    private void addAggregate(Literal.Aggregate aggregate, List<Goal> goals) {
        List<Element> elements = new ArrayList<>();
        for (Literal.Aggregate.Element element : aggregate.elements()) {
            List<Goal> condition = goals(element.condition());
            elements.add(new Element(terms.tuple(element.tuple(), condition), condition, element.span()));
        }
        AggregateSet set = new AggregateSet(workspace, aggregate.function(), elements, globalsOf(elements));
        List<AggregateGoal.Bound> tests = new ArrayList<>();
        for (Guard guard : aggregate.guards()) {
            AggregateGoal.Bound bound =
                    new AggregateGoal.Bound(guard.relation(), operand(guard.term(), guard.relation(), goals));
            // A guard that could bind is a goal of its own, since the other guard may need what it binds.
            if (aggregate.sign() == Sign.POSITIVE
                    && guard.relation() == Relation.EQUAL
                    && bound.term().variables.length > 0) {
                goals.add(new AggregateGoal(workspace, Sign.POSITIVE, set, List.of(bound), aggregate.span()));
            } else {
                tests.add(bound);
            }
        }
        if (!tests.isEmpty() || aggregate.guards().isEmpty()) {
            goals.add(new AggregateGoal(workspace, aggregate.sign(), set, tests, aggregate.span()));
        }
    }

    private Goal conditional(Literal.Conditional conditional) {
        List<Goal> premise = goals(conditional.condition());
        List<Goal> consequence = goals(List.of(conditional.literal()));
        BitSet shared = variablesOf(premise);
        BitSet used = variablesOf(consequence);
        BitSet outer = (BitSet) shared.clone();
        outer.or(used);
        outer.and(globals());
        shared.and(used);
        int[] slots = Slots.without(Slots.of(shared), outer);
        Pattern[] key = new Pattern[slots.length];
        for (int i = 0; i < key.length; i++) {
            key[i] = new Pattern.Variable(slots[i]);
        }
        TermTable table = workspace.terms;
        return new ConditionalGoal(
                workspace,
                Slots.of(outer),
                premise,
                consequence,
                new Pattern.Compound(table, table.symbol("", key.length, false), key));
    }

    private int[] globalsOf(List<Element> elements) {
        BitSet used = new BitSet();
        for (Element element : elements) {
            used.or(variablesOf(element.condition()));
            Slots.addTo(used, element.term().variables);
        }
        if (!used.isEmpty()) {
            used.and(globals());
        }
        return Slots.of(used);
    }

    private static BitSet variablesOf(List<Goal> goals) {
        BitSet variables = new BitSet();
        for (Goal goal : goals) {
            Slots.addTo(variables, goal.variables);
        }
        return variables;
    }

    private BitSet globals() {
        if (globals == null) {
            globals = new BitSet();
            for (String name : Bindings.globals(rule.rule())) {
                globals.set(terms.variable(name).slot);
            }
        }
        return globals;
    }
}
