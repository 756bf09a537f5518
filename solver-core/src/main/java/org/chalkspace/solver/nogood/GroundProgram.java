package org.chalkspace.solver.nogood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * An immutable ground program at the level of aspif. Atoms are the numbers 1 to {@link #atomCount()}; the literal
 * {@code a} is the atom, and {@code -a} is {@code not a}. Rules are numbered from 0 in the order they were added.
 *
 * <p>Layout: a rule is a run of {@code cells} that starts at {@code starts[rule]}. It holds a header (head size, and
 * flags for a choice and for a weight body), the head, the body and, for a weight body, an index into {@code weights},
 * where the bound is followed by one weight for each literal.
 */
public final class GroundProgram {
    private static final int CHOICE_FLAG = 1;
    private static final int WEIGHT_FLAG = 2;
    private static final int FLAG_BITS = 2;

    /** How a rule's head atoms are read. A disjunction of one atom is a normal rule, and of none a constraint. */
    public enum Head {
        DISJUNCTION,
        CHOICE
    }

    /** The value of an external atom. It counts only if no rule has the atom in its head. */
    public enum External {
        FREE,
        TRUE,
        FALSE
    }

    /** The weighted literals of one priority. A weight may be negative, and a literal may occur many times. */
    public static final class CostLevel {
        private final long priority;
        private final int[] literals;
        private final long[] weights;

        private CostLevel(long priority, int[] literals, long[] weights) {
            this.priority = priority;
            this.literals = literals;
            this.weights = weights;
        }

        public long priority() {
            return priority;
        }

        public int size() {
            return literals.length;
        }

        public int literal(int index) {
            return literals[index];
        }

        public long weight(int index) {
            return weights[index];
        }
    }

    private final int atomCount;
    private final int[] starts;
    private final int[] cells;
    private final long[] weights;
    private final List<CostLevel> costLevels;
    private final SortedMap<Integer, External> externals;
    private final boolean hasProjection;
    private final int[] projection;
    private final List<GroundCall> calls;

    private GroundProgram(Builder builder) {
        atomCount = builder.atomCount;
        starts = builder.starts.toArray();
        cells = builder.cells.toArray();
        weights = builder.weights.toArray();
        List<CostLevel> levels = new ArrayList<>();
        for (Map.Entry<Long, Builder.Terms> level : builder.levels.entrySet()) {
            Builder.Terms terms = level.getValue();
            levels.add(new CostLevel(level.getKey(), terms.literals.toArray(), terms.weights.toArray()));
        }
        costLevels = Collections.unmodifiableList(levels);
        externals = Collections.unmodifiableSortedMap(new TreeMap<>(builder.externals));
        hasProjection = builder.hasProjection;
        projection = builder.projection.toArray();
        calls = List.copyOf(builder.calls);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A builder that starts with all of this program. */
    public Builder toBuilder() {
        Builder builder = new Builder().reserveAtoms(atomCount);
        builder.starts.addAll(starts, 1, starts.length);
        builder.cells.addAll(cells, 0, cells.length);
        for (long weight : weights) {
            builder.weights.add(weight);
        }
        for (CostLevel level : costLevels) {
            builder.costLevel(level.priority());
            for (int i = 0; i < level.size(); i++) {
                builder.minimize(level.priority(), level.literal(i), level.weight(i));
            }
        }
        builder.externals.putAll(externals);
        builder.calls.addAll(calls);
        return hasProjection ? builder.project(projection) : builder;
    }

    public int atomCount() {
        return atomCount;
    }

    public int ruleCount() {
        return starts.length - 1;
    }

    public boolean isChoice(int rule) {
        return (cells[starts[rule]] & CHOICE_FLAG) != 0;
    }

    public int headSize(int rule) {
        return cells[starts[rule]] >>> FLAG_BITS;
    }

    public int headAtom(int rule, int index) {
        return cells[starts[rule] + 1 + index];
    }

    public boolean hasWeightBody(int rule) {
        return (cells[starts[rule]] & WEIGHT_FLAG) != 0;
    }

    public int bodySize(int rule) {
        return starts[rule + 1] - starts[rule] - 1 - headSize(rule) - (hasWeightBody(rule) ? 1 : 0);
    }

    public int bodyLiteral(int rule, int index) {
        return cells[starts[rule] + 1 + headSize(rule) + index];
    }

    /** The weight of a body literal, which is 1 in a normal body. */
    public long weight(int rule, int index) {
        return hasWeightBody(rule) ? weights[cells[starts[rule + 1] - 1] + 1 + index] : 1;
    }

    /** The weight that the true literals must reach for the body to hold, which is the size of a normal body. */
    public long bound(int rule) {
        return hasWeightBody(rule) ? weights[cells[starts[rule + 1] - 1]] : bodySize(rule);
    }

    /** What is to be minimised, highest priority first. */
    public List<CostLevel> costLevels() {
        return costLevels;
    }

    public SortedMap<Integer, External> externals() {
        return externals;
    }

    /** The external atoms that depend on the answer set. Their sources serve one thread at a time. */
    public List<GroundCall> calls() {
        return calls;
    }

    /** Whether a projection was declared, even an empty one. */
    public boolean hasProjection() {
        return hasProjection;
    }

    public int[] projection() {
        return projection.clone();
    }

    /** Collects a program. Arrays are copied, so callers may reuse them. To mention an atom is to declare it. */
    public static final class Builder {
        private static final class Terms {
            final IntList literals = new IntList();
            final LongList weights = new LongList();
            long magnitude;
        }

        private final IntList starts = IntList.of(0);
        private final IntList cells = new IntList();
        private final LongList weights = new LongList();
        private final SortedMap<Long, Terms> levels = new TreeMap<>(Comparator.reverseOrder());
        private final SortedMap<Integer, External> externals = new TreeMap<>();
        private final IntList projection = new IntList();
        private final List<GroundCall> calls = new ArrayList<>();
        private boolean hasProjection;
        private int atomCount;

        private Builder() {}

        /** An atom greater than all that were mentioned so far. */
        public int newAtom() {
            return ++atomCount;
        }

        /** Declares the atoms 1 to {@code count}. */
        public Builder reserveAtoms(int count) {
            atomCount = Math.max(atomCount, count);
            return this;
        }

        public int atomCount() {
            return atomCount;
        }

        public int ruleCount() {
            return starts.size() - 1;
        }

        public Builder fact(int atom) {
            return rule(atom);
        }

        /** Adds {@code head :- body}. */
        public Builder rule(int head, int... body) {
            return rule(Head.DISJUNCTION, new int[] {head}, body);
        }

        /** Adds {@code { head } :- body}. */
        public Builder choice(int head, int... body) {
            return rule(Head.CHOICE, new int[] {head}, body);
        }

        /** Adds {@code :- body}. */
        public Builder constraint(int... body) {
            return rule(Head.DISJUNCTION, body, 0, body, body.length);
        }

        public Builder rule(Head kind, int[] head, int[] body) {
            return rule(kind, head, head.length, body, body.length);
        }

        /** Adds a rule from the first items of two buffers. */
        public Builder rule(Head kind, int[] head, int headSize, int[] body, int bodySize) {
            addCells(kind == Head.CHOICE ? CHOICE_FLAG : 0, head, headSize, body, bodySize);
            starts.add(cells.size());
            return this;
        }

        /**
         * Adds a rule whose body holds when the weights of its true literals sum to at least {@code bound}.
         *
         * @throws IllegalArgumentException if a weight is negative
         * @throws ArithmeticException if the sum of the weights does not fit in 64 bits
         */
        public Builder weightRule(Head kind, int[] head, long bound, int[] body, long[] bodyWeights) {
            long total = 0;
            for (int i = 0; i < body.length; i++) {
                if (bodyWeights[i] < 0) {
                    throw new IllegalArgumentException("a body has the negative weight " + bodyWeights[i]);
                }
                total = Math.addExact(total, bodyWeights[i]);
            }
            addCells(WEIGHT_FLAG | (kind == Head.CHOICE ? CHOICE_FLAG : 0), head, head.length, body, body.length);
            cells.add(weights.size());
            starts.add(cells.size());
            weights.add(bound);
            for (int i = 0; i < body.length; i++) {
                weights.add(bodyWeights[i]);
            }
            return this;
        }

        private void addCells(int flags, int[] head, int headSize, int[] body, int bodySize) {
            for (int i = 0; i < headSize; i++) {
                declare(head[i]);
            }
            for (int i = 0; i < bodySize; i++) {
                declare(Math.abs(body[i]));
            }
            cells.add(headSize << FLAG_BITS | flags);
            cells.addAll(head, 0, headSize);
            cells.addAll(body, 0, bodySize);
        }

        /** Declares a priority, so that it has a cost even if no literal is given for it. */
        public Builder costLevel(long priority) {
            terms(priority);
            return this;
        }

        /**
         * Adds {@code weight} to the cost at {@code priority} whenever the literal holds.
         *
         * @throws ArithmeticException if the magnitudes of the priority's weights sum to more than 64 bits hold
         */
        public Builder minimize(long priority, int literal, long weight) {
            declare(Math.abs(literal));
            Terms terms = terms(priority);
            terms.magnitude = Math.addExact(terms.magnitude, Math.absExact(weight));
            terms.literals.add(literal);
            terms.weights.add(weight);
            return this;
        }

        private Terms terms(long priority) {
            Terms terms = levels.get(priority);
            if (terms == null) {
                terms = new Terms();
                levels.put(priority, terms);
            }
            return terms;
        }

        /** Declares an atom external. The last value given counts. */
        public Builder external(int atom, External value) {
            declare(atom);
            externals.put(atom, value);
            return this;
        }

        /** Adds a call, whose atoms are declared already. */
        public Builder call(GroundCall call) {
            calls.add(call);
            return this;
        }

        /** Declares a projection, and adds the atoms to it. */
        public Builder project(int... atoms) {
            hasProjection = true;
            for (int atom : atoms) {
                declare(atom);
                projection.add(atom);
            }
            return this;
        }

        private void declare(int atom) {
            if (atom <= 0) {
                throw new IllegalArgumentException("atoms are numbered from 1, but one is " + atom);
            }
            atomCount = Math.max(atomCount, atom);
        }

        /** The program so far. The builder stays usable. */
        public GroundProgram build() {
            return new GroundProgram(this);
        }
    }
}
