package org.chalkspace.solver.syntax;

import java.util.List;
import java.util.regex.Pattern;

/** Hints for a syntax error that comes from the habits of Turtle, Prolog, DLV or C. */
final class Habits {
    /** The sign matches where the unexpected token starts, and may look behind it. */
    private record Habit(Pattern sign, String hint) {
        Habit(String sign, String hint) {
            this(Pattern.compile(sign), hint);
        }
    }

    private static final List<Habit> ALL = List.of(
            new Habit("v\\b", "Write a disjunction with \"|\"."),
            new Habit("@prefix\\s", "Declare a prefix with: #prefix ex: <http://example.org/>."),
            new Habit("(?<=\\w):[A-Za-z]", "An IRI stands in quotes, as in \"ex:lamp\"."),
            new Habit("<\\w+:\\S+>", "An IRI stands in quotes, as in \"<http://example.org/lamp>\"."),
            new Habit("/[/*]|#\\s", "A comment starts with %."),
            new Habit("(?<==)[<>]", "Write \"<=\" or \">=\"."),
            new Habit("\\\\\\+|!\\s*[a-z]", "Write negation with \"not\"."),
            new Habit("and\\b|&&", "Separate the literals of a body with commas."));

    private Habits() {}

    /** The hint for an error at this offset, or else the empty text. */
    static String hint(String text, int offset) {
        return ALL.stream()
                .filter(habit -> habit.sign()
                        .matcher(text)
                        .useTransparentBounds(true)
                        .region(offset, text.length())
                        .lookingAt())
                .map(Habit::hint)
                .findFirst()
                .orElse("");
    }
}
