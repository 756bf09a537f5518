package org.chalkspace.cli;

import java.util.Optional;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** A pattern given as S P O. Places that are left out match anything. */
final class PatternArguments {
    private static final String ANYTHING = "_";

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "S",
            description = "The subject: _ for any, prefix:name, or an IRI.")
    private String subject = ANYTHING;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "P",
            description = "The predicate: the same, or a for rdf:type.")
    private String predicate = ANYTHING;

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "O",
            description = "The object: the same, or a literal such as 21 or '\"text\"'.")
    private String object = ANYTHING;

    Pattern pattern(Prefixes prefixes) {
        return new Pattern(term(subject, prefixes), term(predicate, prefixes), term(object, prefixes));
    }

    /** The first argument, if there is no other. */
    Optional<String> sole() {
        return predicate.equals(ANYTHING) && object.equals(ANYTHING) ? Optional.of(subject) : Optional.empty();
    }

    /** Null for the wildcard. */
    static @Nullable Term term(String text, Prefixes prefixes) {
        return text.equals(ANYTHING) ? null : prefixes.parse(text);
    }
}
