package org.chalkspace.broker.sparql;

import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterGroup;
import org.apache.jena.sparql.engine.iterator.QueryIterMinus;
import org.apache.jena.sparql.engine.iterator.QueryIterSort;
import org.apache.jena.sparql.engine.iterator.QueryIteratorWrapper;
import org.apache.jena.sparql.engine.join.Join;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.aggregate.AggAvg;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggSample;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;

/**
 * Jena's executor, under an {@link Allowance}: every operator looks at the time, and those that keep rows pay for them.
 * Without this, one {@code ORDER BY} over a cross product would fill the heap that the store lives in.
 */
final class MeteredExecutor extends OpExecutor {
    private static final int ROW_BYTES = 64;
    private static final int TERM_BYTES = 40;
    private static final int GROUP_BYTES = 256;

    /** Aggregates that keep one value, however many rows they see. */
    private static final Set<Class<? extends Aggregator>> RUNNING = Set.of(
            AggCount.class, AggCountVar.class, AggSum.class, AggAvg.class, AggMin.class, AggMax.class, AggSample.class);

    private final Allowance allowance;
    private final RowBlanks blanks;

    MeteredExecutor(ExecutionContext context, Allowance allowance, RowBlanks blanks) {
        super(context);
        this.blanks = blanks;
        this.allowance = allowance;
    }

    static long bytes(Binding row) {
        long bytes = ROW_BYTES;
        for (Iterator<Var> variables = row.vars(); variables.hasNext(); ) {
            bytes += bytes(row.get(variables.next()));
        }
        return bytes;
    }

    /** The text of an IRI is most likely the store's own. */
    static int bytes(Node term) {
        return TERM_BYTES
                + (term.isLiteral() ? TERM_BYTES + term.getLiteralLexicalForm().length() : 0);
    }

    @Override
    protected QueryIterator exec(Op op, QueryIterator input) {
        allowance.tick();
        return new QueryIteratorWrapper(super.exec(op, input)) {
            @Override
            protected Binding moveToNextBinding() {
                allowance.tick();
                Binding row = super.moveToNextBinding();
                blanks.nextRow();
                return row;
            }
        };
    }

    @Override
    protected QueryIterator execute(OpService op, QueryIterator input) {
        throw allowance.stop(Reads.noService());
    }

    @Override
    protected QueryIterator execute(OpPath op, QueryIterator input) {
        return new PathRows(op.getTriplePath(), input, execCxt, allowance);
    }

    @Override
    protected QueryIterator execute(OpOrder op, QueryIterator input) {
        var order = new Ordering(op.getConditions(), execCxt, allowance);
        return keeping(
                exec(op.getSubOp(), input),
                row -> bytes(row) + order.remember(row),
                rows -> new QueryIterSort(rows, order, execCxt));
    }

    @Override
    protected QueryIterator execute(OpDistinct op, QueryIterator input) {
        return keeping(super.execute(op, input), rows -> rows);
    }

    @Override
    protected QueryIterator execute(OpJoin op, QueryIterator input) {
        return keeping(exec(op.getLeft(), input), left -> Join.join(left, exec(op.getRight(), root()), execCxt));
    }

    @Override
    protected QueryIterator execute(OpTable op, QueryIterator input) {
        return op.isJoinIdentity() || input.isJoinIdentity()
                ? super.execute(op, input)
                : Join.join(op.getTable().iterator(execCxt), input, execCxt);
    }

    @Override
    protected QueryIterator execute(OpLeftJoin op, QueryIterator input) {
        QueryIterator left = exec(op.getLeft(), input);
        return keeping(exec(op.getRight(), root()), right -> Join.leftJoin(left, right, op.getExprs(), execCxt));
    }

    @Override
    protected QueryIterator execute(OpMinus op, QueryIterator input) {
        QueryIterator left = exec(op.getLeft(), input);
        Set<Var> shared = OpVars.visibleVars(op.getLeft());
        shared.retainAll(OpVars.visibleVars(op.getRight()));
        return keeping(exec(op.getRight(), root()), right -> QueryIterMinus.create(left, right, shared, execCxt));
    }

    @Override
    protected QueryIterator execute(OpGroup op, QueryIterator input) {
        VarExprList keys = op.getGroupVars();
        List<Aggregator> collecting = op.getAggregators().stream()
                .map(ExprAggregator::getAggregator)
                .filter(aggregate -> !RUNNING.contains(aggregate.getClass()))
                .toList();
        long separators =
                collecting.stream().mapToLong(MeteredExecutor::separatorBytes).sum();
        Set<Integer> groups = new HashSet<>();
        ToLongFunction<Binding> cost = row -> {
            int key = 0;
            for (Var variable : keys.getVars()) {
                key = key * 0x9E3779B1 + Objects.hashCode(keys.get(variable, row, execCxt));
            }
            long collected = collecting.isEmpty() ? 0 : separators + collecting.size() * bytes(row) / 2;
            return collected + (groups.add(key) ? GROUP_BYTES + bytes(row) : 0);
        };
        return keeping(
                exec(op.getSubOp(), input), cost, rows -> new QueryIterGroup(rows, keys, op.getAggregators(), execCxt));
    }

    private static long separatorBytes(Aggregator aggregate) {
        String separator = aggregate instanceof AggGroupConcat all
                ? all.getSeparator()
                : aggregate instanceof AggGroupConcatDistinct distinct ? distinct.getSeparator() : null;
        return separator == null ? 0 : separator.length();
    }

    private QueryIterator keeping(QueryIterator rows, UnaryOperator<QueryIterator> keeper) {
        return keeping(rows, MeteredExecutor::bytes, keeper);
    }

    /** Charges for each row that goes into the keeper, until the keeper is closed. */
    private QueryIterator keeping(
            QueryIterator rows, ToLongFunction<Binding> cost, UnaryOperator<QueryIterator> keeper) {
        var charged = new Charged(rows, cost);
        return new QueryIteratorWrapper(keeper.apply(charged)) {
            @Override
            protected void closeIterator() {
                allowance.release(charged.bytes);
                charged.bytes = 0;
                super.closeIterator();
            }
        };
    }

    private final class Charged extends QueryIteratorWrapper {
        private final ToLongFunction<Binding> cost;
        private long bytes;

        Charged(QueryIterator rows, ToLongFunction<Binding> cost) {
            super(rows);
            this.cost = cost;
        }

        @Override
        protected Binding moveToNextBinding() {
            Binding row = super.moveToNextBinding();
            long more = cost.applyAsLong(row);
            bytes += more;
            allowance.hold(more);
            return row;
        }
    }
}
