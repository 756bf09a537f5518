package org.chalkspace.kp.check.behaviour;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.term.Arithmetic;

/**
 * The numbers of each sort at which a comparison can change its mind: the constants, and what these become through
 * arithmetic. From {@code T * 2 > 50}, the sort of {@code T} gets 25.
 */
final class Edges {
    private static final int MOST_EQUATIONS_IN_A_ROW = 3;
    private static final int MOST_DERIVED = 12;
    private static final int MOST_COMBINATIONS = 64;
    private static final int DECIMALS = 3;

    /** A value for each unknown so far, and the equations that these came through. */
    private record Combination(List<Double> values, Set<Equation> through) {}

    /** For each sort, its edges, each with the equations that it came through. */
    private final Map<Sort, Map<Value, Set<Equation>>> edges = new HashMap<>();

    Edges(List<Equation> equations) {
        spread(equations);
        // Where nothing is compared with a constant, as in A > B + 2, only differences matter, so 0 will do for one.
        for (Equation equation : equations) {
            for (int i = equation.sorts().size() - 2; i >= 0; i--) {
                Map<Value, Set<Equation>> known = known(equation.sorts().get(i));
                if (known.isEmpty()) {
                    known.put(new Value.Int(0), Set.of());
                    spread(equations);
                }
            }
        }
    }

    /** In ascending order. */
    List<BigDecimal> of(Sort sort) {
        return known(sort).keySet().stream().map(Arithmetic::toDecimal).toList();
    }

    private Map<Value, Set<Equation>> known(Sort sort) {
        return edges.computeIfAbsent(sort.root(), root -> {
            Map<Value, Set<Equation>> constants = new TreeMap<>();
            root.constants().stream().filter(Arithmetic::isNumber).forEach(number -> constants.put(number, Set.of()));
            return constants;
        });
    }

    private void spread(List<Equation> equations) {
        for (int round = 0; round < MOST_EQUATIONS_IN_A_ROW; round++) {
            for (Equation equation : equations) {
                for (int unknown = 0; unknown < equation.sorts().size(); unknown++) {
                    derive(equation, unknown);
                }
            }
        }
    }

    private void derive(Equation equation, int unknown) {
        Sort sort = equation.sorts().get(unknown);
        Map<Value, Set<Equation>> known = known(sort);
        for (Combination combination : combinations(equation, unknown)) {
            // What follows from constants in one move is always kept; the rest only while there is room.
            if (combination.through().size() == 1
                    || known.size() < sort.constants().size() + MOST_DERIVED) {
                for (double root : equation.solve(unknown, combination.values())) {
                    BigDecimal rounded = BigDecimal.valueOf(root).setScale(DECIMALS, RoundingMode.HALF_EVEN);
                    known.putIfAbsent(Value.number(rounded), combination.through());
                }
            }
        }
    }

    /** An edge never goes through one equation twice, or a counter would make edges for ever. */
    private List<Combination> combinations(Equation equation, int unknown) {
        List<Sort> sorts = equation.sorts();
        List<Combination> combinations =
                List.of(new Combination(Collections.nCopies(sorts.size(), 0.0), Set.of(equation)));
        for (int i = 0; i < sorts.size(); i++) {
            if (i != unknown) {
                combinations = extend(combinations, i, equation);
            }
        }
        return combinations;
    }

    private List<Combination> extend(List<Combination> combinations, int position, Equation equation) {
        List<Combination> longer = new ArrayList<>();
        for (Combination combination : combinations) {
            known(equation.sorts().get(position)).forEach((edge, through) -> {
                Set<Equation> all = new HashSet<>(combination.through());
                all.addAll(through);
                if (!through.contains(equation) && all.size() <= MOST_EQUATIONS_IN_A_ROW) {
                    List<Double> values = new ArrayList<>(combination.values());
                    values.set(position, Arithmetic.toDecimal(edge).doubleValue());
                    longer.add(new Combination(values, all));
                }
            });
        }
        longer.sort(Comparator.comparingInt(combination -> combination.through().size()));
        return longer.subList(0, Math.min(longer.size(), MOST_COMBINATIONS));
    }
}
