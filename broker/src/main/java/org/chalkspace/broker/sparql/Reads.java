package org.chalkspace.broker.sparql;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpN;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.jspecify.annotations.Nullable;

/** Finds patterns that match every triple on which the answer to a query can depend. */
final class Reads {
    private final Set<Pattern> patterns = new HashSet<>();

    private Reads() {}

    /** Refuses a SERVICE, wherever it stands. */
    static Set<Pattern> of(Op op) {
        var reads = new Reads();
        reads.add(op);
        return reads.patterns.contains(Pattern.ANY) ? Set.of(Pattern.ANY) : reads.patterns;
    }

    static RefusedException noService() {
        return new RefusedException(
                "SERVICE is not supported, since a node fetches nothing; chalk link copies from another space");
    }

    private void add(Op op) {
        if (op instanceof OpService) {
            throw noService();
        } else if (op instanceof OpBGP triples) {
            triples.getPattern().forEach(triple -> add(triple.getSubject(), triple.getPredicate(), triple.getObject()));
        } else if (op instanceof OpPath path) {
            add(path.getTriplePath());
        } else if (op instanceof Op1 unary) {
            add(unary.getSubOp());
        } else if (op instanceof Op2 binary) {
            add(binary.getLeft());
            add(binary.getRight());
        } else if (op instanceof OpN many) {
            many.getElements().forEach(this::add);
        }
        expressions(op).forEach(this::add);
    }

    private static Stream<Expr> expressions(Op op) {
        if (op instanceof OpFilter filter) {
            return each(filter.getExprs());
        } else if (op instanceof OpLeftJoin optional) {
            return each(optional.getExprs());
        } else if (op instanceof OpExtend bind) {
            return bind.getVarExprList().getExprs().values().stream();
        } else if (op instanceof OpOrder order) {
            return order.getConditions().stream().map(SortCondition::getExpression);
        } else if (op instanceof OpGroup group) {
            return Stream.concat(
                    group.getGroupVars().getExprs().values().stream(),
                    group.getAggregators().stream()
                            .flatMap(aggregate -> each(aggregate.getAggregator().getExprList())));
        }
        return Stream.empty();
    }

    private static Stream<Expr> each(@Nullable ExprList expressions) {
        return expressions == null ? Stream.empty() : expressions.getList().stream();
    }

    private void add(Expr expression) {
        if (expression instanceof ExprFunctionOp exists) {
            add(exists.getGraphPattern());
        } else if (expression instanceof ExprFunction function) {
            function.getArgs().forEach(this::add);
        }
    }

    private void add(TriplePath triple) {
        add(triple.getPath());
        // An empty path between two variables matches every node of the board. A sequence has variables inside it.
        boolean anchored =
                triple.getSubject().isConcrete() || triple.getObject().isConcrete();
        if (mayBeEmpty(triple.getPath()) && (!anchored || PathRows.hasSequence(triple.getPath()))) {
            patterns.add(Pattern.ANY);
        }
    }

    private void add(Path path) {
        if (path instanceof P_Path0 step) {
            add(Node.ANY, step.getNode(), Node.ANY);
        } else if (path instanceof P_Path1 repeated) {
            add(repeated.getSubPath());
        } else if (path instanceof P_Path2 pair) {
            add(pair.getLeft());
            add(pair.getRight());
        } else {
            patterns.add(Pattern.ANY);
        }
    }

    private static boolean mayBeEmpty(Path path) {
        if (path instanceof P_Seq sequence) {
            return mayBeEmpty(sequence.getLeft()) && mayBeEmpty(sequence.getRight());
        } else if (path instanceof P_Alt choice) {
            return mayBeEmpty(choice.getLeft()) || mayBeEmpty(choice.getRight());
        }
        return path instanceof P_ZeroOrOne
                || path instanceof P_ZeroOrMore1
                || (path instanceof P_Path1 inner && mayBeEmpty(inner.getSubPath()));
    }

    private void add(Node subject, Node predicate, Node object) {
        BoardGraph.pattern(subject, predicate, object).ifPresent(patterns::add);
    }
}
