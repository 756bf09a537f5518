package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/** A positive atom. */
final class AtomGoal extends Goal {
    /** Larger domains are not indexed just to learn whether the index would be good. */
    private static final int MOST_ATOMS_TO_SURVEY = 20_000;

    /** Which of the domain's visible atoms to match. */
    enum Window {
        OLD,
        NEW,
        ALL
    }

    private final Workspace workspace;
    private final Pattern.Compound atom;
    private final Domain domain;
    private final Window window;

    AtomGoal(Workspace workspace, Pattern.Compound atom) {
        this(workspace, atom, Window.ALL);
    }

    private AtomGoal(Workspace workspace, Pattern.Compound atom, Window window) {
        super(atom.variables);
        this.workspace = workspace;
        this.atom = atom;
        this.domain = workspace.atoms.domain(atom.symbol);
        this.window = window;
    }

    AtomGoal within(Window window) {
        return new AtomGoal(workspace, atom, window);
    }

    Domain domain() {
        return domain;
    }

    @Override
    boolean isReady(BitSet bound) {
        return true;
    }

    @Override
    double cost(BitSet bound) {
        if (Slots.areIn(bound, variables)) {
            return FILTER;
        }
        if (window == Window.NEW) {
            return 0;
        }
        Access access = new Access(bound);
        if (!access.narrows()) {
            return domain.visible();
        }
        if (domain.visible() > MOST_ATOMS_TO_SURVEY && domain.findIndex(access.shape) == null) {
            return Math.pow(domain.visible(), 1 - (double) access.keys.length / access.shape.length);
        }
        int[] key = access.constantKey();
        return key == null ? access.index().meanBucketSize() : access.index().bucket(key)[0];
    }

    @Override
    Step step(BitSet bound) {
        return Slots.areIn(bound, variables) ? new Lookup() : new Scan(bound);
    }

    @Override
    boolean isCertain() {
        return domain.isCertain();
    }

    @Override
    void declareReads(Task.Dependencies dependencies) {
        dependencies.reads(domain, true);
    }

    /** Has the waiter woken in each round that brings an atom that could match. */
    void watch(Triggers.Waiter waiter) {
        Access access = new Access(new BitSet());
        int[] key = access.constantKey();
        if (access.narrows() && key != null) {
            domain.triggers().onKey(access.index(), key, waiter);
        } else {
            domain.triggers().onAny(waiter);
        }
    }

    /** Returns whether the atom, which has no variables, is visible. If not, the waiter is woken when it is. */
    boolean await(Triggers.Waiter waiter) {
        int term = atom.evaluate(Slots.NONE);
        if (term == TermTable.NONE) {
            return false;
        }
        int position = workspace.atoms.position(term);
        boolean visible = position >= 0 && position < domain.visible();
        if (!visible && !domain.isFinished()) {
            domain.triggers().onAtom(term, waiter);
        }
        return visible;
    }

    private int from() {
        return window == Window.NEW ? domain.old() : 0;
    }

    private int to() {
        return window == Window.OLD ? domain.old() : domain.visible();
    }

    /** The index for the atom: its largest subterms that have values are the key. */
    private final class Access {
        final int[] shape;
        final Pattern[] keys;

        Access(BitSet bound) {
            IntList items = new IntList();
            List<Pattern> known = new ArrayList<>();
            describe(atom, bound, items, known);
            shape = items.toArray();
            keys = known.toArray(new Pattern[0]);
        }

        private static void describe(Pattern.Compound function, BitSet bound, IntList items, List<Pattern> known) {
            for (Pattern argument : function.arguments) {
                if (Slots.areIn(bound, argument.variables)) {
                    items.add(Index.KEY);
                    known.add(argument);
                } else if (argument instanceof Pattern.Compound inner) {
                    items.add(inner.symbol);
                    describe(inner, bound, items, known);
                } else {
                    items.add(Index.ANY);
                }
            }
        }

        boolean narrows() {
            for (int item : shape) {
                if (item != Index.ANY) {
                    return true;
                }
            }
            return false;
        }

        Index index() {
            return domain.index(shape, workspace.terms);
        }

        int @Nullable [] constantKey() {
            int[] key = new int[keys.length];
            for (int i = 0; i < key.length; i++) {
                if (keys[i].variables.length > 0) {
                    return null;
                }
                key[i] = keys[i].evaluate(Slots.NONE);
            }
            return key;
        }
    }

    private final class Lookup extends Step {
        private final Atoms atoms = workspace.atoms;

        @Override
        boolean first(int[] values) {
            int found = atom.find(values);
            if (found == TermTable.NONE) {
                return false;
            }
            int position = atoms.position(found);
            return position >= from() && position < to() && offer(atoms.literal(found));
        }
    }

    private final class Scan extends Step {
        private final TermTable terms = workspace.terms;
        private final Atoms atoms = workspace.atoms;
        private final @Nullable Index index;
        private final Pattern[] keys;
        private final int[] key;

        /** Pairs of an argument and the slot that it is simply copied to. */
        private final int[] copied;

        /** The other arguments that hold unbound variables, and those variables. */
        private final int[] matched;

        private final int[] matchedSlots;
        private int[] candidates = Slots.NONE;
        private int cursor;
        private int end;

        Scan(BitSet bound) {
            Access access = new Access(bound);
            index = access.narrows() ? access.index() : null;
            keys = access.keys;
            key = new int[keys.length];
            BitSet known = (BitSet) bound.clone();
            IntList copies = new IntList();
            IntList others = new IntList();
            for (int i = 0; i < atom.arguments.length; i++) {
                if (atom.arguments[i] instanceof Pattern.Variable variable && !known.get(variable.slot)) {
                    known.set(variable.slot);
                    copies.add(i);
                    copies.add(variable.slot);
                } else if (!Slots.areIn(bound, atom.arguments[i].variables)) {
                    others.add(i);
                }
            }
            copied = copies.toArray();
            matched = others.toArray();
            matchedSlots = Slots.without(variables, known);
        }

        @Override
        boolean first(int[] values) {
            if (index == null) {
                candidates = domain.atoms();
                cursor = from();
                end = to();
            } else if (Pattern.findAll(keys, values, key)) {
                candidates = index.bucket(key);
                cursor = window == Window.NEW ? firstNew() : 1;
                end = window == Window.OLD ? firstNew() : candidates[0] + 1;
            } else {
                return false;
            }
            return next(values);
        }

        private int firstNew() {
            int low = 1;
            int high = candidates[0] + 1;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (atoms.position(candidates[middle]) < domain.old()) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        @Override
        boolean next(int[] values) {
            while (cursor < end) {
                int candidate = candidates[cursor++];
                for (int i = 0; i < copied.length; i += 2) {
                    values[copied[i + 1]] = terms.argument(candidate, copied[i]);
                }
                if (matched.length == 0 || matches(candidate, values)) {
                    literal = atoms.literal(candidate);
                    return true;
                }
            }
            return false;
        }

        private boolean matches(int candidate, int[] values) {
            workspace.monitor.step();
            Slots.unbind(matchedSlots, values);
            for (int argument : matched) {
                if (!atom.arguments[argument].match(terms.argument(candidate, argument), values)) {
                    return false;
                }
            }
            return true;
        }
    }
}
