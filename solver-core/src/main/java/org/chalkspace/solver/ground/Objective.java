package org.chalkspace.solver.ground;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.TermTable;

/** Collects the tuples of weak constraints. A tuple costs once, however many instances give it. */
final class Objective {
    /** Leaves room for the search to add and subtract costs. */
    private static final BigDecimal LARGEST_SCALED_TOTAL = BigDecimal.valueOf(Long.MAX_VALUE / 4);

    private final TermTable terms;
    private final Formulas formulas;
    private final GroundProgram.Builder program;
    private final Monitor monitor;
    private final Cases tuples;
    private final Map<Long, Level> levels = new HashMap<>();

    /** The tuples of one priority, and the rule that last added to them. */
    private static final class Level {
        final IntList cases = new IntList();
        Span place = Span.NONE;
        int scale;
    }

    Objective(TermTable terms, Formulas formulas, GroundProgram.Builder program, Monitor monitor) {
        this.terms = terms;
        this.formulas = formulas;
        this.program = program;
        this.monitor = monitor;
        this.tuples = new Cases(monitor);
    }

    /** Adds a tuple that starts with its weight and its priority. */
    void add(int tuple, IntList condition, Span place) {
        Value weight = terms.value(terms.argument(tuple, 0));
        Value priority = terms.value(terms.argument(tuple, 1));
        if (!Arithmetic.isNumber(weight) || !(priority instanceof Value.Int whole)) {
            if (monitor.isFirstWarning(place)) {
                monitor.warn(
                        place,
                        "the cost " + weight + "@" + priority + " is ignored",
                        "A weight must be a number, and a priority an integer.");
            }
            return;
        }
        int known = tuples.size();
        tuples.add(tuple, condition);
        if (tuples.size() > known) {
            Level level = levels.get(whole.value());
            if (level == null) {
                level = new Level();
                levels.put(whole.value(), level);
            }
            level.cases.add(known);
            level.place = place;
        }
    }

    void write() {
        for (Map.Entry<Long, Level> level : levels.entrySet()) {
            try {
                write(level.getKey(), level.getValue());
            } catch (ArithmeticException tooLarge) {
                throw Monitor.overflow(
                        level.getValue().place,
                        new ArithmeticException("the sum of the weights at priority " + level.getKey() + " overflows"));
            }
        }
    }

    private void write(long priority, Level level) {
        List<Value> weights = new ArrayList<>();
        for (int i = 0; i < level.cases.size(); i++) {
            weights.add(terms.value(terms.argument(tuples.key(level.cases.get(i)), 0)));
        }
        level.scale = Scaling.exactScale(weights);
        if (level.scale > 0) {
            coarsenToFit(level, weights);
        }
        program.costLevel(priority);
        for (int i = 0; i < weights.size(); i++) {
            long weight = Scaling.toLong(weights.get(i), level.scale);
            if (weight != 0) {
                int literal = tuples.literal(level.cases.get(i), formulas);
                program.minimize(priority, literal == Formulas.TRUE ? formulas.atomFor(literal) : literal, weight);
            }
        }
    }

    private void coarsenToFit(Level level, List<Value> weights) {
        BigDecimal total = BigDecimal.ZERO;
        for (Value weight : weights) {
            total = total.add(Arithmetic.toDecimal(weight).abs(), MathContext.DECIMAL128);
        }
        BigDecimal room = LARGEST_SCALED_TOTAL.divide(total, new MathContext(1, RoundingMode.DOWN));
        int finest = Math.max(0, -room.scale());
        if (finest < level.scale) {
            level.scale = finest;
            monitor.warn(
                    level.place,
                    "weights are rounded to " + finest + " decimal places",
                    "The sum of the weights at one priority must fit in 18 digits.");
        }
    }

    /** The number of decimal places by which the weights of a priority were shifted. */
    int scale(long priority) {
        Level level = levels.get(priority);
        return level == null ? 0 : level.scale;
    }
}
