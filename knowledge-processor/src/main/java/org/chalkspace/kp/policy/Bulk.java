package org.chalkspace.kp.policy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Node;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/**
 * Weighs a foreign set as it would be with its pools multiplied out and its constants put in. A few lines can grow past
 * any memory in that way, before grounding and its budget begin. Weights count terms, in doubles so as not to overflow.
 */
final class Bulk {
    private static final int TERMS_PER_INSTANCE = 10;

    private final Map<String, List<Term>> definitions = new HashMap<>();
    private final Map<String, Double> constants = new HashMap<>();
    private int depth;

    private Bulk() {}

    /** Throws a {@link Trespass} for the statement with which the set outgrows a budget of instances. */
    static void require(Program program, long instances) {
        var bulk = new Bulk();
        for (Statement statement : program.statements()) {
            if (statement instanceof Statement.Const constant) {
                constant.value()
                        .walk(bulk.definitions.computeIfAbsent(constant.name(), name -> new ArrayList<>())::add);
            }
        }
        double limit = (double) instances * TERMS_PER_INSTANCE;
        double total = 0;
        for (Statement statement : program.statements()) {
            total += bulk.weigh(statement);
            if (total > limit) {
                throw new Trespass(
                        statement, "with pools and constants spelt out, it has more than " + (long) limit + " terms");
            }
        }
    }

    private double weigh(Statement statement) {
        if (statement instanceof Statement.Optimize optimize) {
            return optimize.elements().stream().mapToDouble(this::weigh).sum();
        }
        if (statement instanceof Statement.Const constant) {
            return weighConstant(constant.name());
        }
        // A pool in an element multiplies only that element.
        Set<Term> inElements = Collections.newSetFromMap(new IdentityHashMap<>());
        double elements = 0;
        for (List<Term> element : statement instanceof Rule rule ? elementsOf(rule) : List.<List<Term>>of()) {
            inElements.addAll(element);
            elements += copies(element) * size(element);
        }
        List<Term> outside = statement.outerTerms().stream()
                .filter(term -> !inElements.contains(term))
                .toList();
        return copies(outside) * (1 + statement.atoms().size() + size(outside) + elements);
    }

    private static List<List<Term>> elementsOf(Rule rule) {
        return Stream.concat(elementsOf(rule.head()), rule.body().stream().flatMap(Bulk::elementsOf))
                .toList();
    }

    private static Stream<List<Term>> elementsOf(Head head) {
        if (head instanceof Head.Choice choice) {
            return choice.elements().stream().map(Node::outerTerms);
        }
        if (head instanceof Head.Disjunction disjunction) {
            return disjunction.elements().stream().map(Node::outerTerms);
        }
        if (head instanceof Head.Aggregate aggregate) {
            return aggregate.elements().stream()
                    .map(element -> Stream.concat(element.tuple().stream(), element.choice().outerTerms().stream())
                            .toList());
        }
        return Stream.empty();
    }

    private static Stream<List<Term>> elementsOf(Literal literal) {
        if (literal instanceof Literal.Aggregate aggregate) {
            return aggregate.elements().stream().map(Node::outerTerms);
        }
        if (literal instanceof Literal.Cardinality set) {
            return set.elements().stream().map(Node::outerTerms);
        }
        return literal instanceof Literal.Conditional ? Stream.of(literal.outerTerms()) : Stream.empty();
    }

    /** The ways to choose from all the pools of these terms. */
    private static double copies(List<Term> terms) {
        double product = 1;
        for (Term term : terms) {
            product *= term instanceof Term.Pool pool
                    ? pool.alternatives().stream().mapToDouble(Bulk::copies).sum()
                    : copies(term.children());
        }
        return product;
    }

    /** The terms of the largest copy. */
    private double size(List<Term> terms) {
        double sum = 0;
        for (Term term : terms) {
            sum += term instanceof Term.Pool pool
                    ? pool.alternatives().stream().mapToDouble(this::size).max().orElse(0)
                    : weighAlone(term) + size(term.children());
        }
        return sum;
    }

    private double weighAlone(Term term) {
        return term instanceof Term.Constant constant
                        && constant.value() instanceof Value.Function name
                        && definitions.containsKey(name.name())
                ? weighConstant(name.name())
                : 1;
    }

    /** Cycles, and constants that nest too deep, count for little here, since the rewriter refuses them. */
    private double weighConstant(String name) {
        Double known = constants.putIfAbsent(name, 1.0);
        if (known != null || depth > Parser.NESTING_LIMIT) {
            return known == null ? 1 : known;
        }
        depth++;
        double weight = 0;
        for (Term part : definitions.getOrDefault(name, List.of())) {
            weight += weighAlone(part);
        }
        depth--;
        constants.put(name, weight);
        return weight;
    }
}
