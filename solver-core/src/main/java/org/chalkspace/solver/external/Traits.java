package org.chalkspace.solver.external;

import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.ExternalSource.Input;
import org.chalkspace.solver.syntax.Spelling;
import org.jspecify.annotations.Nullable;

/** What the property tags of a source say. Inputs and outputs are numbered from 0. */
public final class Traits {
    /** How an output is bounded by an input. */
    public enum Bound {
        AMONG("relativefinitedomain"),
        NO_LONGER("wellorderingstrlen"),
        NO_GREATER("wellordering");

        final String tag;

        Bound(String tag) {
            this.tag = tag;
        }
    }

    public record Tie(Bound bound, int input, int output) {}

    enum Linearity {
        NONE,
        TUPLES,
        ATOMS
    }

    private static final List<String> NAMES = List.of(
            "functional",
            "monotonic",
            "antimonotonic",
            "atomlevellinear",
            "tuplelevellinear",
            "finitedomain",
            "relativefinitedomain",
            "finitefiber",
            "wellorderingstrlen",
            "wellordering",
            "providespartialanswer",
            "refresh",
            "nolearning");

    private final ExternalSource source;
    private final BitSet monotonic = new BitSet();
    private final BitSet antimonotonic = new BitSet();
    private final BitSet finite = new BitSet();
    private final List<Tie> ties = new ArrayList<>();
    private final Set<String> flags = new HashSet<>();
    private @Nullable Duration refresh;

    /**
     * Reads the source's tags.
     *
     * @throws SourceException if a tag is unknown or does not fit the source
     */
    public Traits(ExternalSource source) {
        this.source = source;
        for (String tag : source.tags()) {
            List<String> words = List.of(tag.strip().split("\\s+"));
            read(words.get(0), words.subList(1, words.size()));
        }
    }

    /** Throws a {@link SourceException} if a tag is unknown or does not fit the source. */
    public static void requireValid(ExternalSource source) {
        var unused = new Traits(source);
    }

    private void read(String name, List<String> words) {
        switch (name) {
            case "monotonic" -> mark(monotonic, name, words, source.inputs().size(), "input");
            case "antimonotonic" ->
                mark(antimonotonic, name, words, source.inputs().size(), "input");
            case "finitedomain" -> mark(finite, name, words, source.outputs(), "output");
            case "relativefinitedomain" -> tie(Bound.AMONG, words);
            case "wellorderingstrlen" -> tie(Bound.NO_LONGER, words);
            case "wellordering" -> tie(Bound.NO_GREATER, words);
            case "refresh" -> refreshEvery(words);
            default -> {
                require(
                        NAMES.contains(name),
                        name + " is no property tag"
                                + Spelling.nearest(name, NAMES)
                                        .map(meant -> "; did you mean " + meant + "?")
                                        .orElse(""));
                require(words.isEmpty(), "the tag " + name + " takes no parameter");
                flags.add(name);
            }
        }
    }

    private void mark(BitSet marked, String name, List<String> words, int count, String what) {
        require(words.size() < 2, "the tag " + name + " takes one " + what + ", or none for all");
        if (words.isEmpty()) {
            marked.set(0, count);
        } else {
            marked.set(index(words.get(0), count, what));
        }
    }

    private void tie(Bound bound, List<String> words) {
        require(words.size() == 2, "the tag " + bound.tag + " takes an input and an output");
        int inputs = source.inputs().contains(Input.REST)
                ? Integer.MAX_VALUE
                : source.inputs().size();
        ties.add(new Tie(bound, index(words.get(0), inputs, "input"), index(words.get(1), source.outputs(), "output")));
    }

    private void refreshEvery(List<String> words) {
        require(
                words.size() == 1
                        && words.get(0).matches("\\d{1,9}(\\.\\d{1,9})?")
                        && Double.parseDouble(words.get(0)) >= 0.1,
                "the tag refresh takes a number of seconds, from 0.1 up");
        Duration interval = Duration.ofMillis(Math.round(Double.parseDouble(words.get(0)) * 1000));
        refresh = refresh == null || interval.compareTo(refresh) < 0 ? interval : refresh;
    }

    private int index(String word, int count, String what) {
        require(
                word.matches("\\d{1,9}") && Integer.parseInt(word) < count,
                source + " has no " + what + " " + word + "; they are numbered from 0");
        return Integer.parseInt(word);
    }

    private static void require(boolean condition, String mistake) {
        if (!condition) {
            throw new SourceException(mistake.strip());
        }
    }

    public boolean isPredicate(int input) {
        return input < source.inputs().size() && source.inputs().get(input) == Input.PREDICATE;
    }

    boolean isMonotonic(int input) {
        return monotonic.get(input);
    }

    public boolean isAntimonotonic(int input) {
        return antimonotonic.get(input);
    }

    public boolean hasFiniteDomain(int output) {
        return finite.get(output);
    }

    public List<Tie> ties() {
        return ties;
    }

    public boolean isFunctional() {
        return flags.contains("functional");
    }

    public boolean hasFiniteFiber() {
        return flags.contains("finitefiber");
    }

    boolean answersPartially() {
        return flags.contains("providespartialanswer");
    }

    /** False for plain guess and check, which is there to be compared with. */
    public boolean learns() {
        return !flags.contains("nolearning");
    }

    Linearity linearity() {
        return flags.contains("atomlevellinear")
                ? Linearity.ATOMS
                : flags.contains("tuplelevellinear") ? Linearity.TUPLES : Linearity.NONE;
    }

    /** How often a KP asks the source again. */
    public Optional<Duration> refresh() {
        return Optional.ofNullable(refresh);
    }
}
