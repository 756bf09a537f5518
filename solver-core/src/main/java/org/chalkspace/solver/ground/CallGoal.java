package org.chalkspace.solver.ground;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/**
 * An external atom. If all that it reads is facts, its source decides it here. Otherwise it adds a literal for the
 * search, and if nothing else binds its outputs, it proposes every tuple that the source might put out.
 */
final class CallGoal extends NestedGoal {
    /** After the filters, which may be there to keep bad input from the source. */
    private static final double CHECK_COST = 0.75;

    private static final double GUESSED_TUPLES = 2;

    private final Calls.Site site;
    private final @Nullable Domain feed;
    private final Formulas formulas;
    private final Sign sign;
    private final Span place;
    private final Pattern inputs;
    private final Pattern outputs;
    private final boolean invents;
    private final Map<Integer, int[]> proposals = new HashMap<>();

    /** {@code reading} matches the feed, and is empty if there is none. */
    CallGoal(
            Workspace workspace,
            Literal.External literal,
            List<Goal> reading,
            Pattern inputs,
            Pattern outputs,
            boolean invents) {
        super(Pattern.variablesOf(inputs, outputs), reading);
        this.feed = reading.isEmpty() ? null : ((AtomGoal) reading.get(0)).domain();
        this.site = workspace.calls.site(requireNonNull(literal.link()).source(), feed);
        this.place = literal.span();
        this.formulas = workspace.formulas;
        this.sign = literal.sign();
        this.inputs = inputs;
        this.outputs = outputs;
        this.invents = invents;
    }

    @Override
    boolean isReady(BitSet bound) {
        boolean binds = sign == Sign.POSITIVE && (invents || site.isDecided());
        return Slots.areIn(bound, binds ? inputs.variables : variables);
    }

    @Override
    double cost(BitSet bound) {
        // Where the search decides, each instance that is tried costs an atom, and each proposal many calls.
        return !site.isDecided() ? LAST : Slots.areIn(bound, variables) ? CHECK_COST : GUESSED_TUPLES;
    }

    @Override
    Step step(BitSet bound) {
        return Slots.areIn(bound, variables) ? new Check() : new Scan(Slots.without(variables, bound));
    }

    @Override
    Goal gather(Scope scope, Fixpoint fixpoint, List<Goal> others, BitSet bound) {
        return Slots.areIn(bound, variables) ? this : new Invention(scope, fixpoint).start(others);
    }

    private final class Check extends Step {
        @Override
        boolean first(int[] values) {
            int given = inputs.evaluate(values);
            int wanted = given == TermTable.NONE ? given : outputs.evaluate(values);
            if (wanted == TermTable.NONE) {
                return false;
            }
            if (!site.isDecided()) {
                return offer(formulas.signed(sign, site.atom(given, wanted, place)));
            }
            return (Arrays.binarySearch(site.tuples(given, place), wanted) >= 0) != (sign == Sign.NOT);
        }
    }

    private final class Scan extends Step {
        private final int[] unbound;
        private int given;
        private int[] tuples = Slots.NONE;
        private int cursor;

        Scan(int[] unbound) {
            this.unbound = unbound;
        }

        @Override
        boolean first(int[] values) {
            given = inputs.evaluate(values);
            if (given == TermTable.NONE) {
                return false;
            }
            tuples = site.isDecided()
                    ? site.tuples(given, place)
                    : proposals.computeIfAbsent(given, key -> site.possibleTuples(key, place));
            cursor = 0;
            return next(values);
        }

        @Override
        boolean next(int[] values) {
            while (cursor < tuples.length) {
                int tuple = tuples[cursor++];
                Slots.unbind(unbound, values);
                if (outputs.match(tuple, values)) {
                    return offer(site.isDecided() ? Formulas.TRUE : site.atom(given, tuple, place));
                }
            }
            return false;
        }
    }

    /** Proposes tuples on a cycle: again for every request, whenever the rounds have run dry and the feed has grown. */
    private final class Invention extends Gathering {
        private final Pattern.Compound result = internalAtom(Slots.NONE, inputs, outputs);
        private final Domain growing = requireNonNull(feed);

        /** For each tuple of inputs that is requested, the size of the feed at its last proposal. */
        private final Map<Integer, Integer> proposedAt = new LinkedHashMap<>();

        private final Triggers.Waiter proposer = new Triggers.Waiter() {
            @Override
            void resume() {
                propose();
            }
        };

        Invention(Scope scope, Fixpoint fixpoint) {
            super(scope, fixpoint, inputs.variables);
        }

        Goal start(List<Goal> others) {
            growing.triggers().onAny(new Triggers.Waiter() {
                @Override
                void resume() {
                    fixpoint.defer(proposer);
                }
            });
            requestFrom(others);
            return new AtomGoal(workspace, result);
        }

        @Override
        void requested(int instance, int[] values, IntList body) {
            int given = inputs.evaluate(values);
            if (given != TermTable.NONE && proposedAt.putIfAbsent(given, -1) == null) {
                fixpoint.defer(proposer);
            }
        }

        private void propose() {
            workspace.monitor.enter(scope.rule());
            proposedAt.replaceAll((given, size) -> {
                if (size < growing.size()) {
                    Arrays.stream(site.possibleTuples(given, place)).forEach(tuple -> define(given, tuple));
                }
                return growing.size();
            });
        }

        private void define(int given, int tuple) {
            int atom = workspace.terms.function(result.symbol, new int[] {given, tuple});
            if (!workspace.atoms.isDefined(atom)) {
                formulas.rule(workspace.atoms.define(atom), site.atom(given, tuple, place));
            }
        }

        @Override
        void writeRules() {
            // Each rule was written with its proposal.
        }
    }
}
