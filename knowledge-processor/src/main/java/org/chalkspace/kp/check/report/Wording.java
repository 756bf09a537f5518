package org.chalkspace.kp.check.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;

/** Writes values for people: IRIs by their short names, and triples as in Turtle. */
public final class Wording {
    private final Prefixes prefixes;

    public Wording(Prefixes prefixes) {
        this.prefixes =
                prefixes.namespaces().containsKey("check") ? prefixes : prefixes.with("check", Witness.NAMESPACE);
    }

    public Prefixes prefixes() {
        return prefixes;
    }

    public String of(Value value) {
        if (value instanceof Value.Iri iri) {
            return prefixes.shorten(iri.iri());
        }
        if (value instanceof Value.Function atom && Witness.isTriple(atom)) {
            return atom.arguments().stream().map(this::of).collect(joining(" "));
        }
        return new Printer(prefixes).print(value);
    }

    /** A string as its text, and a tuple as its parts, with a space between them except before punctuation. */
    public String sentence(Value words) {
        if (words instanceof Value.Function tuple && tuple.name().isEmpty()) {
            StringBuilder text = new StringBuilder();
            for (Value part : tuple.arguments()) {
                String next = sentence(part);
                text.append(text.isEmpty() || next.matches("(?s)[,.;:](\\s.*)?") ? "" : " ")
                        .append(next);
            }
            return text.toString();
        }
        return words instanceof Value.Str string ? string.text() : of(words);
    }

    /** {@code a}, {@code a and b}, or {@code a, b and c}. */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
