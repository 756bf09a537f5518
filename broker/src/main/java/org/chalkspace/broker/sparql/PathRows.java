package org.chalkspace.broker.sparql;

import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterNullIterator;
import org.apache.jena.sparql.engine.iterator.QueryIterRepeatApply;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathLib;
import org.apache.jena.util.iterator.ExtendedIterator;

/** The rows of a property path, as Jena finds them, under an {@link Allowance}. */
final class PathRows extends QueryIterRepeatApply {
    private static final int STEP_BYTES = 64;

    private final TriplePath triple;
    private final Allowance allowance;
    private final Graph graph;
    private final ExecutionContext walking;
    private long held;

    PathRows(TriplePath triple, QueryIterator input, ExecutionContext context, Allowance allowance) {
        super(input, context);
        this.triple = triple;
        this.allowance = allowance;
        graph = context.getActiveGraph();
        walking = hasSequence(triple.getPath())
                ? ExecutionContext.copyChangeActiveGraph(context, new Charging())
                : context;
    }

    @Override
    protected QueryIterator nextStage(Binding row) {
        release();
        // Jena would let an empty path between two variables match a term that only the query has.
        if (triple.getSubject() instanceof Var subject
                && triple.getObject() instanceof Var object
                && (isForeign(row, subject) || isForeign(row, object))) {
            return QueryIterNullIterator.create(walking);
        }
        return PathLib.execTriplePath(row, triple, walking);
    }

    @Override
    protected Binding moveToNextBinding() {
        release();
        return super.moveToNextBinding();
    }

    @Override
    protected void closeSubIterator() {
        release();
        super.closeSubIterator();
    }

    private boolean isForeign(Binding row, Var end) {
        Node term = row.get(end);
        return term != null && !graph.contains(term, Node.ANY, Node.ANY) && !graph.contains(Node.ANY, Node.ANY, term);
    }

    private void release() {
        allowance.release(held);
        held = 0;
    }

    static boolean hasSequence(Path path) {
        return path instanceof P_Seq
                || (path instanceof P_Path1 one && hasSequence(one.getSubPath()))
                || (path instanceof P_Path2 two && (hasSequence(two.getLeft()) || hasSequence(two.getRight())));
    }

    /** Jena lists every walk along a sequence before it gives the first, and walks can far outnumber triples. */
    private final class Charging extends GraphBase {
        @Override
        protected ExtendedIterator<Triple> graphBaseFind(Triple wanted) {
            return graph.find(wanted).mapWith(step -> {
                held += STEP_BYTES;
                allowance.hold(STEP_BYTES);
                return step;
            });
        }
    }
}
