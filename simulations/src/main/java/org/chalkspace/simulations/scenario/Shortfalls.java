package org.chalkspace.simulations.scenario;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.kp.why.Narrator;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Triple;
import org.chalkspace.simulations.scenario.Script.Expectation;

/** Finds the ways in which a space falls short of an expectation. */
final class Shortfalls {
    private final Expectation expectation;
    private final Stage stage;
    private final Prefixes prefixes;

    private Shortfalls(Expectation expectation, Stage stage, Prefixes prefixes) {
        this.expectation = expectation;
        this.stage = stage;
        this.prefixes = prefixes;
    }

    static List<String> of(Expectation expectation, Stage stage, Prefixes prefixes) {
        return new Shortfalls(expectation, stage, prefixes).all().toList();
    }

    private Stream<String> all() {
        return switch (expectation.match()) {
            case PRESENT -> missing();
            case ABSENT -> list("unexpected: ", shapes().flatMap(this::matches));
            case EXACTLY -> Stream.concat(missing(), list("unexpected: ", others()));
            case ONCE -> shapes().flatMap(this::miscount);
            case NEVER -> list("came: ", shapes().flatMap(shape -> stage.audience().arrivals(shape).stream()));
        };
    }

    private Stream<String> missing() {
        return shapes().flatMap(shape -> matches(shape).findAny().isEmpty()
                ? Stream.of("missing: " + shape.describe(prefixes))
                : unexplained(shape));
    }

    /** What {@code why} says instead, of the first match for which it lacks the words. */
    private Stream<String> unexplained(Shape shape) {
        String words = expectation.because();
        if (words == null) {
            return Stream.empty();
        }
        return stage.reasons(expectation.party(), shape).stream()
                .map(this::tell)
                .filter(story -> !squeezed(story).contains(squeezed(words)))
                .limit(1)
                .flatMap(story -> Stream.concat(Stream.of("why does not say: " + words), story.lines()));
    }

    private String tell(Reasons reasons) {
        var story = new StringWriter();
        new Narrator(prefixes).tell(reasons).printText(new PrintWriter(story));
        return story.toString();
    }

    private static String squeezed(String text) {
        return text.replaceAll("\\h", "");
    }

    /** The triples that have a predicate of the expectation, and match none of its shapes. */
    private Stream<Triple> others() {
        return shapes().map(
                        shape -> new Shape(new Triple(Shape.ANY, shape.triple().predicate(), Shape.ANY)))
                .distinct()
                .flatMap(this::matches)
                .filter(triple -> shapes().noneMatch(shape -> shape.matches(triple)));
    }

    private Stream<String> miscount(Shape shape) {
        int times = stage.audience().arrivals(shape).size();
        return times == 1 ? Stream.empty() : Stream.of("came " + times + " times: " + shape.describe(prefixes));
    }

    private Stream<String> list(String complaint, Stream<Triple> triples) {
        return triples.map(triple -> complaint + prefixes.shorten(triple))
                .distinct()
                .sorted();
    }

    private Stream<Shape> shapes() {
        return expectation.shapes().stream();
    }

    private Stream<Triple> matches(Shape shape) {
        return stage.matches(expectation.party(), shape).stream();
    }
}
