package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** Turns optimisation statements, queries and edges into rules, and drops the directives that change no answer. */
final class Directives {
    private final Names names;
    private final boolean hasQuery;
    private final Shown shown;
    private boolean hasEdges;

    Directives(List<Statement> statements, Names names) {
        this.names = names;
        boolean query = false;
        boolean all = true;
        Set<Signature> listed = new HashSet<>();
        for (Statement statement : statements) {
            query |= statement instanceof Statement.Query;
            all &= !(statement instanceof Statement.ShowNothing);
            if (statement instanceof Statement.Declaration declaration
                    && declaration.kind() == Statement.Declaration.Kind.SHOW) {
                listed.add(declaration.signature());
            }
        }
        this.hasQuery = query;
        this.shown = query ? new Shown(false, Set.of()) : new Shown(all && listed.isEmpty(), listed);
    }

    Shown shown() {
        return shown;
    }

    List<Rule> toRules(Statement statement) {
        if (statement instanceof Statement.Optimize optimize) {
            return optimize.maximize()
                    ? optimize.elements().stream().map(Directives::negated).toList()
                    : optimize.elements();
        }
        if (statement instanceof Statement.Query query) {
            return Unpooling.atoms(query.atom()).stream().map(this::showing).toList();
        }
        if (!(statement instanceof Rule rule)) {
            return List.of();
        }
        Head head = rule.head();
        if (head instanceof Head.Edge edge) {
            return acyclic(edge, rule);
        }
        boolean ignored = head instanceof Head.Project
                || head instanceof Head.Heuristic
                || (hasQuery && head instanceof Head.Show);
        return ignored ? List.of() : List.of(rule);
    }

    private static Rule negated(Rule element) {
        Head.Cost cost = (Head.Cost) element.head();
        Term weight = new Term.Unary(
                Term.Unary.Operator.MINUS, cost.weight(), cost.weight().span());
        return element.withHead(new Head.Cost(weight, cost.priority(), cost.tuple(), cost.span()));
    }

    private Rule showing(Atom query) {
        List<Literal> body = new ArrayList<>();
        Atom instance = query.mapArguments(term -> term instanceof Term.Constant ? term : names.standIn(term, body));
        body.add(Literal.Symbolic.positive(instance));
        return new Rule(new Head.Show(instance.toTerm(), query.span()), body, query.span());
    }

    /** The edge as an atom, and with the first edge, the rules by which no path may return to its start. */
    private List<Rule> acyclic(Head.Edge edge, Rule rule) {
        Span span = rule.span();
        List<Rule> rules = new ArrayList<>();
        rules.add(rule.withHead(new Head.Single(link("edge", edge.from(), edge.to()))));
        if (!hasEdges) {
            hasEdges = true;
            Term from = names.variable(span);
            Term via = names.variable(span);
            Term to = names.variable(span);
            Head path = new Head.Single(link("path", from, to));
            rules.add(new Rule(path, List.of(holds("edge", from, to)), span));
            rules.add(new Rule(path, List.of(holds("path", from, via), holds("edge", via, to)), span));
            rules.add(new Rule(new Head.None(span), List.of(holds("path", from, from)), span));
        }
        return rules;
    }

    private static Atom link(String name, Term from, Term to) {
        return new Atom(Signature.HIDDEN + name, List.of(from, to), from.span());
    }

    private static Literal holds(String name, Term from, Term to) {
        return Literal.Symbolic.positive(link(name, from, to));
    }
}
