package org.chalkspace.solver.ground;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Advisor;
import org.chalkspace.solver.external.Envelope;
import org.chalkspace.solver.external.Oracle;
import org.chalkspace.solver.external.Traits;
import org.chalkspace.solver.nogood.GroundCall;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/** The external atoms of one grounding: what their sources have answered, and what is left to the search. */
final class Calls {
    /** The rewrite gives atoms that may share their calls one and the same source. */
    private record Key(ExternalSource source, @Nullable Domain feed) {}

    private final Workspace workspace;
    private final Map<Key, Site> sites = new LinkedHashMap<>();
    private final Counter counter;

    /** Hears of the calls, also those of a later search, without keeping the grounding alive. */
    static final class Counter implements Oracle.Listener {
        private final Set<Span> warned = new HashSet<>();
        private final Consumer<Diagnostic> warnings;
        long calls;

        Counter(Consumer<Diagnostic> warnings) {
            this.warnings = warnings;
        }

        @Override
        public void warn(Diagnostic warning) {
            if (warned.add(warning.span())) {
                warnings.accept(warning);
            }
        }

        @Override
        public void calling() {
            calls++;
        }
    }

    /** The external atoms with one list of inputs that are left to the search, by their outputs. */
    private record Guesses(Span place, Map<Integer, Integer> atoms) {}

    Calls(Workspace workspace, Consumer<Diagnostic> warnings) {
        this.counter = new Counter(warnings);
        this.workspace = workspace;
    }

    Counter counter() {
        return counter;
    }

    Site site(ExternalSource source, @Nullable Domain feed) {
        return sites.computeIfAbsent(new Key(source, feed), key -> new Site(source, feed));
    }

    /** Hands the undecided calls to the program, once all their input atoms are known. */
    void write() {
        sites.values().forEach(site -> site.guessed.forEach(site::write));
    }

    /** A source with the atoms that it reads. Inputs and outputs are the terms of tuples. */
    final class Site {
        private final ExternalSource source;
        private final Traits traits;
        private final @Nullable Domain feed;

        private final Map<Integer, int[]> answers = new HashMap<>();
        private final Map<Integer, Guesses> guessed = new LinkedHashMap<>();

        /** The term of the feed's atom for each input atom. */
        private final Map<Value.Function, Integer> copies = new LinkedHashMap<>();

        private Site(ExternalSource source, @Nullable Domain feed) {
            this.source = source;
            this.traits = new Traits(source);
            this.feed = feed;
        }

        /** Whether all that the source reads is facts. */
        boolean isDecided() {
            return feed == null || feed.isCertain();
        }

        /** The tuples that hold, sorted, given that the site is decided. */
        int[] tuples(int inputs, Span place) {
            return answers.computeIfAbsent(
                    inputs, key -> intern(whileGrounding(inputs, place).tuplesWith(atom -> true)));
        }

        /** The tuples that may hold, given the atoms that are defined so far. */
        int[] possibleTuples(int inputs, Span place) {
            return intern(Envelope.of(whileGrounding(inputs, place), atom -> workspace.atoms.isFact(copyOf(atom))));
        }

        /** The atom that stands for an external atom in the ground program. */
        int atom(int inputs, int outputs, Span place) {
            return guessed.computeIfAbsent(inputs, key -> new Guesses(place, new LinkedHashMap<>()))
                    .atoms()
                    .computeIfAbsent(outputs, key -> {
                        workspace.monitor.countAtom();
                        int atom = workspace.atoms.auxiliary();
                        workspace.program.choice(atom);
                        return atom;
                    });
        }

        private Oracle whileGrounding(int inputs, Span place) {
            return oracle(inputs, place, new Oracle.Listener() {
                @Override
                public void warn(Diagnostic warning) {
                    counter.warn(warning);
                }

                @Override
                public void calling() {
                    workspace.monitor.askWhetherToStop();
                    counter.calling();
                }
            });
        }

        private Oracle oracle(int inputs, Span place, Oracle.Listener listener) {
            TermTable terms = workspace.terms;
            for (int position = copies.size(); feed != null && position < feed.size(); position++) {
                int copy = feed.atom(position);
                copies.put((Value.Function) terms.value(terms.argument(copy, 0)), copy);
            }
            return new Oracle(source, traits, partsOf(inputs), copies.keySet(), place, listener);
        }

        private int copyOf(Value.Function atom) {
            return requireNonNull(copies.get(atom));
        }

        private List<Value> partsOf(int tuple) {
            return ((Value.Function) workspace.terms.value(tuple)).arguments();
        }

        private int[] intern(Set<List<Value>> tuples) {
            return tuples.stream()
                    .mapToInt(tuple -> workspace.terms.intern(new Value.Function("", tuple)))
                    .sorted()
                    .toArray();
        }

        private void write(int inputs, Guesses guesses) {
            Map<Integer, Integer> atomOfTuple = guesses.atoms();
            Oracle oracle = oracle(inputs, guesses.place(), counter);
            oracle.askAbout(atomOfTuple.keySet().stream().map(this::partsOf).toList());
            int[] read = new int[oracle.atoms().size()];
            byte[] start = new byte[read.length];
            for (int i = 0; i < read.length; i++) {
                int copy = copyOf(oracle.atoms().get(i));
                boolean fact = workspace.atoms.isFact(copy);
                read[i] = fact ? GroundCall.FACT : workspace.atoms.number(copy);
                start[i] = fact ? Oracle.TRUE : Oracle.UNKNOWN;
            }
            int[] outputs =
                    atomOfTuple.values().stream().mapToInt(Integer::intValue).toArray();
            workspace.program.call(new GroundCall(new Advisor(oracle, start), read, outputs));
            if (traits.isFunctional() && outputs.length > 1) {
                long[] ones = new long[outputs.length];
                Arrays.fill(ones, 1);
                workspace.program.weightRule(GroundProgram.Head.DISJUNCTION, Slots.NONE, 2, outputs, ones);
            }
        }
    }
}
