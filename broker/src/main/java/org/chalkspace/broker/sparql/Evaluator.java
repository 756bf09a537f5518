package org.chalkspace.broker.sparql;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.modify.TemplateLib;
import org.apache.jena.sparql.pfunction.PropertyFunctionFactory;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.apache.jena.sparql.util.Context;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/** Evaluates SPARQL's algebra on one graph, with nothing but the standard's operators and functions. */
final class Evaluator {
    /** What a triple takes in a set. */
    static final int TRIPLE_BYTES = 160;

    private final Graph graph;
    private final Allowance allowance;
    private final RowBlanks blanks = new RowBlanks();

    Evaluator(Graph graph, Allowance allowance) {
        this.graph = graph;
        this.allowance = allowance;
    }

    /** Finds the rows as they are read. It needs no closing. */
    Iterator<Binding> rows(Op op) {
        Context context = context();
        Op plan = Algebra.optimize(
                Transformer.transform(new Modifiers(), new SafeFunctions(allowance, blanks), op), context);
        ExecutionContext execution = ExecutionContext.create(DatasetGraphFactory.wrap(graph), context);
        return QC.execute(plan, QueryIterRoot.create(execution), execution);
    }

    /** The answer to a CONSTRUCT or a DESCRIBE. */
    Set<Triple> triples(Query query) {
        Set<Triple> triples = new LinkedHashSet<>();
        Iterator<Binding> rows = rows(Algebra.compile(query));
        if (query.isConstructType()) {
            rows.forEachRemaining(
                    row -> instantiate(query.getConstructTemplate().getTriples(), row, triples));
        } else {
            Set<Node> described = new HashSet<>();
            query.getResultURIs().forEach(thing -> describe(thing, described, triples));
            rows.forEachRemaining(row -> query.getProjectVars().stream()
                    .filter(row::contains)
                    .forEach(variable -> describe(row.get(variable), described, triples)));
        }
        return triples;
    }

    /** Adds a template's triples for one row, with new blank nodes, and without those that are not RDF. */
    void instantiate(List<org.apache.jena.graph.Triple> template, Binding row, Set<Triple> triples) {
        Map<Node, Node> blanks = new HashMap<>();
        template.forEach(triple -> keep(TemplateLib.subst(triple, row, blanks), triples));
    }

    /** A thing's triples, and those of the blank nodes that they lead to. */
    private void describe(Node thing, Set<Node> described, Set<Triple> triples) {
        Deque<Node> pending = new ArrayDeque<>(List.of(thing));
        while (!pending.isEmpty()) {
            Node subject = pending.pop();
            if (graph.contains(subject, Node.ANY, Node.ANY) && described.add(subject)) {
                graph.find(subject, Node.ANY, Node.ANY).forEach(triple -> {
                    keep(triple, triples);
                    if (triple.getObject().isBlank()) {
                        pending.add(triple.getObject());
                    }
                });
            }
        }
    }

    private void keep(org.apache.jena.graph.Triple found, Set<Triple> triples) {
        allowance.tick();
        Pattern terms = BoardGraph.pattern(found.getSubject(), found.getPredicate(), found.getObject())
                .orElse(Pattern.ANY);
        if (terms.subject() != null
                && !(terms.subject() instanceof Term.Literal)
                && terms.predicate() instanceof Term.Iri predicate
                && terms.object() != null
                && triples.add(new Triple(terms.subject(), predicate, terms.object()))) {
            long text = terms.object() instanceof Term.Literal literal
                    ? literal.text().length()
                    : 0;
            allowance.hold(TRIPLE_BYTES + text);
        }
    }

    private Context context() {
        Context context = ARQ.getContext().copy();
        Context.setCurrentDateTime(context);
        QC.setFactory(context, execution -> new MeteredExecutor(execution, allowance, blanks));
        context.set(ARQ.httpServiceAllowed, false);
        context.set(ARQ.propertyFunctions, false);
        PropertyFunctionRegistry.set(context, new NoPropertyFunctions());
        // It turns || into a union, which repeats each row that meets both sides.
        context.set(ARQ.optFilterDisjunction, false);
        return context;
    }

    /** Puts ORDER BY and LIMIT in a form that Jena cannot fail on. */
    private static final class Modifiers extends TransformCopy {
        @Override
        public Op transform(OpOrder order, Op rows) {
            return new OpOrder(
                    rows,
                    order.getConditions().stream()
                            .map(by ->
                                    new SortCondition(SafeFunctions.comparable(by.getExpression()), by.getDirection()))
                            .toList());
        }

        /** Some clients say "no limit" with the greatest number, to which Jena would add the offset. */
        @Override
        public Op transform(OpSlice slice, Op rows) {
            return slice.getStart() > 0 && slice.getLength() > Long.MAX_VALUE - slice.getStart()
                    ? new OpSlice(rows, slice.getStart(), Query.NOLIMIT)
                    : super.transform(slice, rows);
        }
    }

    /** Paths ask the registry even with property functions off, and the usual one loads the class that an IRI names. */
    private static final class NoPropertyFunctions extends PropertyFunctionRegistry {
        @Override
        public boolean manages(String iri) {
            return false;
        }

        @Override
        public @Nullable PropertyFunctionFactory get(String iri) {
            return null;
        }
    }
}
