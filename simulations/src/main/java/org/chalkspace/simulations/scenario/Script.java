package org.chalkspace.simulations.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.site.Line;
import org.chalkspace.simulations.site.Span;
import org.chalkspace.solver.syntax.Program;
import org.jspecify.annotations.Nullable;

/** A scenario's statements in order, the prefixes that it declares, and the time that it covers. */
record Script(List<Statement> statements, Prefixes prefixes, Span span) {

    /** Reads a script for a site with these spaces, of which the first is where it starts. */
    static Script read(Path file, List<String> spaces) throws IOException {
        Script script = new ScriptReader(spaces).read(Line.read(file));
        if (script.statements().isEmpty()) {
            throw new RefusedException(file + ": the script is empty, so it would test nothing");
        }
        return script;
    }

    boolean expects(String problem) {
        return statements.stream().anyMatch(each -> each instanceof Problem expected && expected.matches(problem));
    }

    /** One thing that a script says. */
    sealed interface Statement {}

    /** A heading in the timeline. */
    record Scene(String title) implements Statement {}

    /** Time passes, in steps. */
    record Wait(Instant until) implements Statement {}

    /** The clock is set forward. */
    record Jump(Instant to) implements Statement {}

    /** A party writes one transaction. It is sealed if there is anyone to seal it for. */
    record Event(
            Line line,
            String space,
            Identity party,
            Write write,
            Set<String> sealedFor,
            @Nullable Duration ttl,
            List<Shape> shapes)
            implements Statement {}

    /** A party publishes a rule set. */
    record Publication(Line line, String space, Identity party, String set, Program rules) implements Statement {}

    /** A party withdraws a rule set of its own. */
    record Withdrawal(Line line, String space, Identity party, String set) implements Statement {}

    /** A party hands its shares to another. */
    record Handover(Line line, String space, Identity party, Identity recipient) implements Statement {}

    /**
     * What a party must see once the KPs have settled.
     *
     * @param because words that {@code why} must say of each shape
     */
    record Expectation(
            Line line,
            String space,
            Identity party,
            Match match,
            List<Shape> shapes,
            @Nullable String because) implements Statement {}

    /** Some KP must report a problem with these words. */
    record Problem(Line line, String space, String words) implements Statement {
        boolean matches(String problem) {
            return problem.toLowerCase(Locale.ROOT).contains(words.toLowerCase(Locale.ROOT));
        }
    }

    enum Write {
        PUT,
        SET,
        DELETE
    }

    enum Match {
        PRESENT,
        ABSENT,

        /** Present, and no other triple has any of their predicates. */
        EXACTLY,

        /** Came once since the scene began. */
        ONCE,

        /** Did not come since the scene began. */
        NEVER
    }
}
