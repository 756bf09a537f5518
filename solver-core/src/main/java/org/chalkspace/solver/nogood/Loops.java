package org.chalkspace.solver.nogood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The atoms on positive loops, numbered from 0, and their supports. A support is a rule as one strongly connected
 * component sees it: its heads and its premises are the head atoms and positive body atoms in that component. Its
 * literal holds when the body does and, in a disjunction, no head atom outside the component does.
 */
public final class Loops {
    /** In place of an atom, for a body literal that is not a premise. */
    public static final int OUTSIDE = -1;

    /** The terms of a support's weight body, as the rule has them. */
    public static final class WeightBody {
        private final int[] literals;
        private final int[] premises;
        private final long[] weights;
        private final long bound;

        private WeightBody(int size, long bound) {
            literals = new int[size];
            premises = new int[size];
            weights = new long[size];
            this.bound = bound;
        }

        public int size() {
            return literals.length;
        }

        public int literal(int index) {
            return literals[index];
        }

        /** The loop atom of a term, or {@link Loops#OUTSIDE}. */
        public int premise(int index) {
            return premises[index];
        }

        public long weight(int index) {
            return weights[index];
        }

        public long bound() {
            return bound;
        }
    }

    private final int[] atomLiterals;
    private final int[] supportLiterals;
    private final List<@Nullable WeightBody> weightBodies;
    private final BitSet choices;
    private final Adjacency heads;
    private final Adjacency premises;
    private final Adjacency supports;
    private final Adjacency dependents;
    private final Adjacency headCycles;

    private Loops(Builder builder) {
        atomLiterals = builder.atomLiterals.toArray();
        supportLiterals = builder.literals.toArray();
        weightBodies = builder.weightBodies;
        choices = builder.choices;
        heads = builder.heads.build(supportLiterals.length);
        premises = builder.premises.build(supportLiterals.length);
        supports = heads.reversed(atomLiterals.length);
        dependents = premises.reversed(atomLiterals.length);
        headCycles = builder.headCycles();
    }

    public int atomCount() {
        return atomLiterals.length;
    }

    public int supportCount() {
        return supportLiterals.length;
    }

    public int atomLiteral(int atom) {
        return atomLiterals[atom];
    }

    public int supportLiteral(int support) {
        return supportLiterals[support];
    }

    public boolean isChoice(int support) {
        return choices.get(support);
    }

    /** Null for a body that needs all of its premises. */
    public @Nullable WeightBody weightBody(int support) {
        return weightBodies.get(support);
    }

    /** From a support to its head atoms. */
    public Adjacency heads() {
        return heads;
    }

    /** From a support to its premises. */
    public Adjacency premises() {
        return premises;
    }

    /** From an atom to the supports that have it as a head. */
    public Adjacency supports() {
        return supports;
    }

    /** From an atom to the supports that have it as a premise. */
    public Adjacency dependents() {
        return dependents;
    }

    /** The atoms of each component that holds two atoms of one disjunction. */
    public Adjacency headCycles() {
        return headCycles;
    }

    static final class Builder {
        private final GroundProgram program;
        private final Components components;
        /** The program's atom for each loop atom, ascending. */
        private final IntList programAtoms = new IntList();

        private final IntList atomLiterals = new IntList();
        private final IntList rules = new IntList();
        private final IntList literals = new IntList();
        private final IntList supportComponents = new IntList();
        private final List<@Nullable WeightBody> weightBodies = new ArrayList<>();
        private final BitSet choices = new BitSet();
        private final BitSet withHeadCycle = new BitSet();
        private final Adjacency.Builder heads = new Adjacency.Builder();
        private final Adjacency.Builder premises = new Adjacency.Builder();

        Builder(GroundProgram program, Components components) {
            this.program = program;
            this.components = components;
            for (int atom = 1; atom <= program.atomCount(); atom++) {
                if (components.of(atom) != Components.ALONE) {
                    programAtoms.add(atom);
                }
            }
        }

        /** Adds a support for the program atoms {@code head[from..to)}, which are of one component. */
        void addSupport(int rule, int literal, IntList head, int from, int to) {
            int support = rules.size();
            int component = components.of(head.get(from));
            rules.add(rule);
            literals.add(literal);
            supportComponents.add(component);
            if (program.isChoice(rule)) {
                choices.set(support);
            } else if (to - from > 1) {
                withHeadCycle.set(component);
            }
            for (int i = from; i < to; i++) {
                heads.add(support, loopAtom(head.get(i), component));
            }
        }

        /** Takes the final literal of each program atom, and the image of each variable that the supports used. */
        Loops build(int[] programLiterals, int[] images) {
            for (int atom = 0; atom < programAtoms.size(); atom++) {
                atomLiterals.add(programLiterals[programAtoms.get(atom)]);
            }
            for (int support = 0; support < rules.size(); support++) {
                literals.set(support, Literals.substitute(literals.get(support), images));
                addBody(support, programLiterals);
            }
            return new Loops(this);
        }

        private void addBody(int support, int[] programLiterals) {
            int rule = rules.get(support);
            WeightBody body = null;
            for (int i = 0; i < program.bodySize(rule); i++) {
                int premise = loopAtom(program.bodyLiteral(rule, i), supportComponents.get(support));
                if (premise != OUTSIDE) {
                    premises.add(support, premise);
                    if (body == null && program.hasWeightBody(rule)) {
                        body = weightBody(rule, supportComponents.get(support), programLiterals);
                    }
                }
            }
            weightBodies.add(body);
        }

        private WeightBody weightBody(int rule, int component, int[] programLiterals) {
            WeightBody body = new WeightBody(program.bodySize(rule), Math.max(0, program.bound(rule)));
            for (int i = 0; i < body.size(); i++) {
                body.literals[i] = Literals.ofProgram(program.bodyLiteral(rule, i), programLiterals);
                body.premises[i] = loopAtom(program.bodyLiteral(rule, i), component);
                body.weights[i] = program.weight(rule, i);
            }
            return body;
        }

        private int loopAtom(int programLiteral, int component) {
            return programLiteral > 0 && components.of(programLiteral) == component
                    ? Arrays.binarySearch(programAtoms.array(), 0, programAtoms.size(), programLiteral)
                    : OUTSIDE;
        }

        private Adjacency headCycles() {
            int[] cycles = new int[components.count()];
            int count = 0;
            for (int c = withHeadCycle.nextSetBit(0); c >= 0; c = withHeadCycle.nextSetBit(c + 1)) {
                cycles[c] = count++;
            }
            Adjacency.Builder members = new Adjacency.Builder();
            for (int atom = 0; atom < programAtoms.size(); atom++) {
                int component = components.of(programAtoms.get(atom));
                if (withHeadCycle.get(component)) {
                    members.add(cycles[component], atom);
                }
            }
            return members.build(count);
        }
    }
}
