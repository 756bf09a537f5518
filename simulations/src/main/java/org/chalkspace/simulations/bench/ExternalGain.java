package org.chalkspace.simulations.bench;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.syntax.Parser;

/**
 * What learning and property tags gain. Some members of a set are left out, a set difference gives the rest, and every
 * split with at most two of those is listed. Each sample runs from the text to the last answer, in this process.
 */
final class ExternalGain {
    private static final int SAMPLES = 5;
    private static final String RULES = """
            { left(X) } :- member(X).
            chosen(X) :- member(X), &diff[member,left](X)TAGS.
            :- 3 { chosen(X) }.
            #show chosen/1.
            """;
    private static final Catalogue SOURCES = Catalogue.BUILT_IN.with(() -> List.of(ExternalSource.of(
            "diff",
            List.of(ExternalSource.Input.PREDICATE, ExternalSource.Input.PREDICATE),
            1,
            ExternalGain::difference)));

    private record Measured(Set<Set<Value>> answers, long calls, long conflicts, Latencies times) {
        @Override
        public String toString() {
            return Figures.time(times.median()) + ", " + Figures.count(calls) + " calls, " + Figures.count(conflicts)
                    + " conflicts";
        }
    }

    private ExternalGain() {}

    static List<Row> measure() {
        return measure(9, 13, SAMPLES);
    }

    /** Guess and check gets the smaller set, since it tries each output with each input. */
    static List<Row> measure(int few, int many, int samples) {
        List<Row> rows = new ArrayList<>();
        rows.add(row(
                few, "learning", measure(few, "", samples), "guess and check", measure(few, "<nolearning>", samples)));
        Measured untagged = measure(many, "", samples);
        for (String tags : List.of("<monotonic 0, antimonotonic 1>", "<tuplelevellinear>", "<providespartialanswer>")) {
            rows.add(row(many, "`" + tags + "`", measure(many, tags, samples), "no tags", untagged));
        }
        return rows;
    }

    private static Row row(int members, String with, Measured ours, String without, Measured plain) {
        if (!ours.answers().equals(plain.answers()) || ours.answers().size() != 1 + members * (members + 1) / 2) {
            throw new WrongAnswerException(
                    "the splits of " + members + " members are wrong with " + with + ", or with " + without);
        }
        return Row.of(
                        "All " + ours.answers().size() + " splits of " + members + " members, with " + with,
                        ours.toString())
                .against(without + ": " + plain, Figures.number(plain.times().times(ours.times())) + "x as fast");
    }

    /** As many samples are thrown away first. */
    private static Measured measure(int members, String tags, int samples) {
        List<Duration> times = new ArrayList<>();
        Set<Set<Value>> answers = new HashSet<>();
        Map<String, Number> statistics = Map.of();
        while (times.size() < 2 * samples) {
            answers.clear();
            long start = System.nanoTime();
            statistics = new Run(
                            new Question(Mode.ANSWERS, Question.ALL),
                            Settings.DEFAULT,
                            new Stop(Stop.NO_LIMIT, () -> false),
                            answer -> answers.add(Set.copyOf(answer.shown())))
                    .execute(new Instance(
                            Parser.parse(RULES.replace("TAGS", tags) + "member(1.." + members + ")."),
                            List.of(),
                            SOURCES))
                    .statistics();
            times.add(Duration.ofNanos(System.nanoTime() - start));
        }
        return new Measured(
                answers,
                statistics.getOrDefault("ExternalCalls", 0).longValue(),
                statistics.getOrDefault("Conflicts", 0).longValue(),
                new Latencies(times.subList(samples, times.size())));
    }

    private static void difference(ExternalSource.Call call) {
        Set<Value> removed = members(call.trueAtoms(1));
        Set<Value> perhapsRemoved = members(call.unknownAtoms(1));
        for (Value member : members(call.trueAtoms(0))) {
            if (perhapsRemoved.contains(member)) {
                call.outputUnknown(member);
            } else if (!removed.contains(member)) {
                call.output(member);
            }
        }
        members(call.unknownAtoms(0)).stream()
                .filter(member -> !removed.contains(member))
                .forEach(call::outputUnknown);
    }

    private static Set<Value> members(List<Value.Function> atoms) {
        return atoms.stream().map(atom -> atom.arguments().get(0)).collect(toSet());
    }
}
