package org.chalkspace.broker.sparql;

import java.util.HashMap;
import java.util.Map;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_BNode;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;

/**
 * {@code BNODE(label)}, which gives one blank node for each label in each row. Jena's own gives a new one in each column,
 * and keeps every row until the query ends.
 */
final class RowBlanks {
    private final Map<String, NodeValue> ofThisRow = new HashMap<>();

    void nextRow() {
        if (!ofThisRow.isEmpty()) {
            ofThisRow.clear();
        }
    }

    Expr labelled(Expr label) {
        return new E_BNode.BNode1(label) {
            @Override
            public NodeValue evalSpecial(Binding row, FunctionEnv environment) {
                NodeValue text = label.eval(row, environment);
                if (!text.isString()) {
                    throw new ExprEvalException("BNODE: not a string");
                }
                return ofThisRow.computeIfAbsent(
                        text.getString(), unused -> NodeValue.makeNode(NodeFactory.createBlankNode()));
            }

            @Override
            public Expr copy(Expr other) {
                return labelled(other);
            }
        };
    }
}
