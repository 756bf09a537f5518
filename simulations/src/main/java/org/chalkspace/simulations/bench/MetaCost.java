package org.chalkspace.simulations.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.reify.Meta;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;

/**
 * The time to list every Hamiltonian cycle of a complete graph, directly and through the metaprograms. Each sample runs
 * from the text to the last answer, in this process.
 */
public record MetaCost(int nodes, int cycles, Latencies direct, Latencies meta) {
    private static final int NODES = 6;
    private static final int SAMPLES = 10;
    private static final String RULES = """
            road(From,To) :- town(From), town(To), From != To.
            drive(From,To) :- road(From,To), not detour(From,To).
            detour(From,To) :- road(From,To), road(From,Other), Other != To, drive(From,Other).
            visited(1).
            visited(To) :- visited(From), drive(From,To).
            :- town(Town), not visited(Town).
            :- town(To); not drive(From,To) : road(From,To).
            #show drive/2.
            """;

    static MetaCost measure() {
        return measure(NODES, SAMPLES);
    }

    /**
     * Takes the two kinds of sample in turn, after as many others that are thrown away.
     *
     * @throws WrongAnswerException if the two ways give different answers
     */
    public static MetaCost measure(int nodes, int samples) {
        String text = RULES + "town(1.." + nodes + ").";
        List<Duration> direct = new ArrayList<>();
        List<Duration> meta = new ArrayList<>();
        int cycles = 0;
        for (int sample = 0; sample < 2 * samples; sample++) {
            Set<Set<Value>> answers = solve(text, program -> program, direct);
            if (!answers.equals(solve(text, program -> Meta.translate(program, List.of()), meta))) {
                throw new WrongAnswerException("--meta and direct solving disagree on " + nodes + " nodes");
            }
            cycles = answers.size();
        }
        return new MetaCost(nodes, cycles, laterHalf(direct), laterHalf(meta));
    }

    /** How many times as long the median takes through the metaprograms. */
    public double ratio() {
        return meta.times(direct);
    }

    Row row() {
        return Row.of("All " + cycles + " Hamiltonian cycles on " + nodes + " nodes with --meta", meta.toString())
                .against("directly: " + direct, Figures.asLong(ratio()))
                .target("under 2 s", meta.median().compareTo(Duration.ofSeconds(2)) < 0);
    }

    private static Set<Set<Value>> solve(String text, UnaryOperator<Program> way, List<Duration> times) {
        long start = System.nanoTime();
        Set<Set<Value>> answers = new HashSet<>();
        new Run(
                        new Question(Mode.ANSWERS, Question.ALL),
                        Settings.DEFAULT,
                        new Stop(Stop.NO_LIMIT, () -> false),
                        answer -> answers.add(Set.copyOf(answer.shown())))
                .execute(new Instance(way.apply(Parser.parse(text)), List.of()));
        times.add(Duration.ofNanos(System.nanoTime() - start));
        return answers;
    }

    private static Latencies laterHalf(List<Duration> times) {
        return new Latencies(times.subList(times.size() / 2, times.size()));
    }
}
