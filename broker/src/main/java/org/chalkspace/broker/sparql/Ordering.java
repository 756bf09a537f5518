package org.chalkspace.broker.sparql;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.datatype.DatatypeConstants;
import javax.xml.datatype.Duration;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingComparator;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/**
 * The order of one {@code ORDER BY}. A sort fails on an order that contradicts itself, as Jena's does with {@code RAND()},
 * which it evaluates at each comparison, and with times or durations that XML Schema leaves unordered.
 */
final class Ordering implements Comparator<Binding> {
    private static final int KEYS_BYTES = 64;

    /** A month is a twelfth of the Gregorian year. */
    private static final Map<DatatypeConstants.Field, Long> SECONDS = Map.of(
            DatatypeConstants.YEARS, 31_556_952L,
            DatatypeConstants.MONTHS, 2_629_746L,
            DatatypeConstants.DAYS, 86_400L,
            DatatypeConstants.HOURS, 3_600L,
            DatatypeConstants.MINUTES, 60L,
            DatatypeConstants.SECONDS, 1L);

    private final List<SortCondition> conditions;
    private final FunctionEnv environment;
    private final Allowance allowance;
    private final IdentityHashMap<Binding, List<@Nullable NodeValue>> keys = new IdentityHashMap<>();

    Ordering(List<SortCondition> conditions, FunctionEnv environment, Allowance allowance) {
        this.conditions = conditions;
        this.environment = environment;
        this.allowance = allowance;
    }

    /** Works out a row's keys, and tells what they take. */
    long remember(Binding row) {
        long bytes = KEYS_BYTES;
        for (NodeValue key : keysOf(row)) {
            bytes += key == null ? 0 : MeteredExecutor.bytes(key.asNode());
        }
        return bytes;
    }

    @Override
    public int compare(Binding one, Binding other) {
        allowance.tick();
        List<@Nullable NodeValue> left = keysOf(one);
        List<@Nullable NodeValue> right = keysOf(other);
        for (int i = 0; i < conditions.size(); i++) {
            int order = BindingComparator.compareNodesRaw(left.get(i), right.get(i));
            if (order != 0) {
                return conditions.get(i).getDirection() == Query.ORDER_DESCENDING ? -order : order;
            }
        }
        return BindingComparator.compareBindingsSyntactic(one, other);
    }

    private List<@Nullable NodeValue> keysOf(Binding row) {
        return keys.computeIfAbsent(row, unused -> {
            List<@Nullable NodeValue> values = new ArrayList<>(conditions.size());
            conditions.forEach(condition -> values.add(keyOf(condition, row)));
            return values;
        });
    }

    private @Nullable NodeValue keyOf(SortCondition condition, Binding row) {
        try {
            return condition.getExpression().eval(row, environment);
        } catch (ExprEvalException sortsAsUnbound) {
            return null;
        }
    }

    /** A stand-in that is ordered against all others of its kind: a time with no zone is taken to be in UTC. */
    static NodeValue comparable(NodeValue value) {
        if (value.isDuration()) {
            return inSeconds(value.getDuration());
        }
        if ((value.hasDateTime() || value.isTime())
                && value.getDateTime().getTimezone() == DatatypeConstants.FIELD_UNDEFINED) {
            return NodeValue.makeNode(
                    value.asNode().getLiteralLexicalForm().strip() + "Z",
                    value.asNode().getLiteralDatatype());
        }
        return value;
    }

    private static NodeValue inSeconds(Duration duration) {
        BigDecimal seconds = BigDecimal.ZERO;
        for (Map.Entry<DatatypeConstants.Field, Long> unit : SECONDS.entrySet()) {
            var count = new BigDecimal(Objects.toString(duration.getField(unit.getKey()), "0"));
            seconds = seconds.add(count.multiply(BigDecimal.valueOf(unit.getValue())));
        }
        return NodeValue.makeDuration((duration.getSign() < 0 ? "-PT" : "PT") + seconds.toPlainString() + "S");
    }
}
