package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.LongList;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * The values that an aggregate can take with the tuples found so far, and the literals that test them.
 *
 * <p>Each value has a <em>rank</em>. For a sum, that is the scaled weight of the uncertain tuples that hold. For a
 * minimum or a maximum, it is the value's place on a ladder that leads from the certain value to the best one. Guards
 * then allow some runs of ranks, and a run is a pair of threshold tests.
 */
final class Outcomes {
    private final Workspace workspace;
    private final Formulas formulas;
    private final Tally tally;

    /** The cases of the uncertain tuples that matter, and the weight or the rank of each. */
    private final IntList cases = new IntList();

    private final long[] weights;
    private final List<Value> ladder = new ArrayList<>();
    private final Map<Long, Integer> reached = new HashMap<>();
    private int @Nullable [] literals;
    private int scale;
    private long lowest;
    private long highest;

    Outcomes(Workspace workspace, Tally tally) {
        this.workspace = workspace;
        this.formulas = workspace.formulas;
        this.tally = tally;
        Cases tuples = tally.tuples();
        List<Value> values = new ArrayList<>();
        for (int index = 0; index < tuples.size(); index++) {
            if (!tuples.isCertain(index)) {
                Value weight = tally.weight(tuples.key(index));
                if (!tally.isExtremum() || tally.isBetter(weight, tally.certain())) {
                    cases.add(index);
                    values.add(weight);
                }
            }
        }
        weights = tally.isExtremum() ? ranksOf(values) : scaled(values);
    }

    private long[] ranksOf(List<Value> values) {
        Comparator<Value> order =
                tally.function() == AggregateFunction.MAX ? Comparator.naturalOrder() : Comparator.reverseOrder();
        Set<Value> distinct = new TreeSet<>(order);
        distinct.addAll(values);
        ladder.add(tally.certain());
        ladder.addAll(distinct);
        highest = distinct.size();
        long[] ranks = new long[values.size()];
        for (int i = 0; i < ranks.length; i++) {
            ranks[i] = Collections.binarySearch(ladder, values.get(i), order);
        }
        return ranks;
    }

    private long[] scaled(List<Value> values) {
        scale = Scaling.exactScale(values);
        long[] scaled = new long[values.size()];
        try {
            for (int i = 0; i < scaled.length; i++) {
                scaled[i] = Scaling.toLong(values.get(i), scale);
                lowest = Math.addExact(lowest, Math.min(scaled[i], 0));
                highest = Math.addExact(highest, Math.max(scaled[i], 0));
            }
            if (Math.subtractExact(highest, lowest) < Long.MAX_VALUE) {
                return scaled;
            }
            throw new ArithmeticException();
        } catch (ArithmeticException tooLarge) {
            throw new ArithmeticException("the sum of the weights"
                    + (scale == 0 ? "" : ", with " + scale + " decimal places,") + " overflows");
        }
    }

    private Value valueAt(long rank) {
        return tally.isExtremum() ? ladder.get((int) rank) : Tally.plus(tally.certain(), Scaling.toValue(rank, scale));
    }

    /** Every value that some choice of the uncertain tuples gives. */
    List<Value> values() {
        if (tally.isExtremum()) {
            return ladder;
        }
        List<Value> values = new ArrayList<>();
        for (long rank : SubsetSums.of(weights, workspace.monitor)) {
            values.add(valueAt(rank));
        }
        return values;
    }

    /** The literal of the aggregate with this sign and these guards. */
    int literal(Sign sign, List<Limit> limits, Span place) {
        LongList runs = allowedRuns(sign, limits, place);
        if (runs.size() == 0 || (runs.get(0) == lowest && runs.get(1) == highest)) {
            return formulas.signed(sign, runs.size() == 0 ? Formulas.FALSE : Formulas.TRUE);
        }
        boolean risesInLoop = false;
        boolean fallsInLoop = false;
        for (int i = 0; sign == Sign.POSITIVE && i < weights.length; i++) {
            if (tally.tuples().mayLoop(cases.get(i), workspace.atoms)) {
                risesInLoop |= weights[i] > 0;
                fallsInLoop |= weights[i] < 0;
            }
        }
        boolean convex = runs.size() == 2 ? !(risesInLoop && fallsInLoop) : !(risesInLoop || fallsInLoop);
        return convex ? formulas.signed(sign, convex(runs, fallsInLoop)) : saturated(runs);
    }

    /** Returns the first and the last rank of each run that the guards allow. */
    private LongList allowedRuns(Sign sign, List<Limit> limits, Span place) {
        LongList runs = new LongList();
        long[] cuts = cuts(limits);
        for (int i = 0; i + 1 < cuts.length; i++) {
            if (cuts[i] < cuts[i + 1] && allows(valueAt(cuts[i]), sign, limits, place)) {
                if (runs.size() > 0 && runs.get(runs.size() - 1) == cuts[i] - 1) {
                    runs.truncate(runs.size() - 1);
                } else {
                    runs.add(cuts[i]);
                }
                runs.add(cuts[i + 1] - 1);
            }
        }
        return runs;
    }

    private boolean allows(Value value, Sign sign, List<Limit> limits, Span place) {
        boolean holds = true;
        for (Limit limit : limits) {
            if (!workspace.operations.isDefined(value, limit.relation(), limit.bound(), place)) {
                // The literal must fail, whatever its sign.
                return sign == Sign.NOT;
            }
            holds &= limit.relation().holds(value.compareTo(limit.bound()));
        }
        return holds;
    }

    /** Ascending ranks, from the lowest to just past the highest, between which no guard changes its mind. */
    private long[] cuts(List<Limit> limits) {
        LongList cuts = new LongList();
        cuts.add(lowest);
        cuts.add(highest + 1);
        if (tally.isExtremum()) {
            for (long rank = 1; rank <= highest; rank++) {
                cuts.add(rank);
            }
        } else {
            for (Limit limit : limits) {
                long first = firstRankReaching(limit.bound());
                cuts.add(first);
                cuts.add(Math.min(first, highest) + 1);
            }
        }
        long[] sorted = cuts.toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private long firstRankReaching(Value bound) {
        long low = lowest;
        long high = highest + 1;
        while (low < high) {
            long middle = low + (high - low) / 2;
            if (valueAt(middle).compareTo(bound) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Atoms on a loop move the rank one way only. They support the threshold that they help to reach. */
    private int convex(LongList runs, boolean fallsInLoop) {
        IntUnaryOperator fails = tuple -> formulas.not(holds(tuple));
        IntList alternatives = new IntList();
        for (int i = 0; i < runs.size(); i += 2) {
            long beyond = runs.get(i + 1) + 1;
            int below = fallsInLoop ? threshold(beyond, false, fails) : formulas.not(reaches(beyond, fails));
            alternatives.add(formulas.and(reaches(runs.get(i), fails), below));
        }
        return formulas.or(alternatives);
    }

    private int reaches(long rank, IntUnaryOperator fails) {
        Integer literal = reached.get(rank);
        if (literal == null) {
            literal = threshold(rank, true, fails);
            reached.put(rank, literal);
        }
        return literal;
    }

    private int saturated(LongList runs) {
        Saturation saturation = new Saturation(workspace);
        IntUnaryOperator fails = tuple -> saturation.fails(tally.tuples().conjunctions(cases.get(tuple)));
        for (int i = 0; i < runs.size(); i += 2) {
            formulas.rule(
                    saturation.atom(),
                    threshold(runs.get(i), true, fails),
                    threshold(runs.get(i + 1) + 1, false, fails));
        }
        return saturation.atom();
    }

    /**
     * Holds when the value has at least this rank or, unless {@code reached}, a lesser one.
     *
     * @param fails gives the literal that says that a tuple does not hold
     */
    private int threshold(long rank, boolean reached, IntUnaryOperator fails) {
        if (rank <= lowest || rank > highest) {
            return (rank <= lowest) == reached ? Formulas.TRUE : Formulas.FALSE;
        }
        long needed = tally.isExtremum() ? 1 : rank;
        long bound = reached ? needed : 1 - needed;
        IntList body = new IntList();
        long[] bodyWeights = new long[weights.length];
        for (int tuple = 0; tuple < weights.length; tuple++) {
            workspace.monitor.step();
            long share = !tally.isExtremum() ? weights[tuple] : weights[tuple] >= rank ? 1 : 0;
            long weight = reached ? share : -share;
            if (weight != 0) {
                bodyWeights[body.size()] = Math.abs(weight);
                body.add(weight > 0 ? holds(tuple) : fails.applyAsInt(tuple));
                bound -= Math.min(weight, 0);
            }
        }
        return formulas.atLeast(bound, body, bodyWeights);
    }

    private int holds(int tuple) {
        if (literals == null) {
            literals = new int[weights.length];
        }
        if (literals[tuple] == 0) {
            literals[tuple] = tally.tuples().literal(cases.get(tuple), formulas);
        }
        return literals[tuple];
    }
}
