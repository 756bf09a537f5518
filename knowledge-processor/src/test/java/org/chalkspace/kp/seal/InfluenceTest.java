package org.chalkspace.kp.seal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InfluenceTest {
    /** Triples with {@code prop:secret} are sealed. Lineage sees to what they derive by positive atoms alone. */
    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '\'', textBlock = """
            false # out :- "prop:secret"(_, _).
            false # out :- not "prop:open"(_, _). other :- not "prop:secret"(_, _).
            false # { out }. { other }. :- other, "prop:secret"(_, _).
            true  # out :- not "prop:secret"("dev:a", 1).
            true  # high :- "prop:secret"(_, N), N > 5. low :- not high. out :- low.
            true  # out :- triple(_, P, _), not triple("dev:a", P, 1).
            true  # out :- 0 { "prop:secret"(S, 1) : "prop:open"(S, 1) } 0.
            true  # out :- N < 5 : "prop:secret"(_, N).
            true  # { out }. :- not out, "prop:secret"(_, 1).
            true  # out :- &size["prop:secret"](0).
            false # out :- &size["prop:open"](0), &length[a](1).
            true  # { out }. { other }. :- out, other. :- not other, "prop:secret"(_, 1).
            true  # out :- not other. other :- not out. :~ other, "prop:secret"(_, N). [N]
            true  # out | other. other :- "prop:secret"(_, 1).
            true  # hold("dev:a", "set:x", 1) :- "prop:secret"(_, 1). out :- not held("dev:a", "set:x", 1).
            """)
    void secretSwaysWhatItCanChangeWithoutBeingItsSource(boolean swayed, String rules) {
        var size = ExternalSource.of("size", List.of(ExternalSource.Input.PREDICATE), 1, call -> {});
        String text = rules + " hold(\"dev:a\", \"set:out\", 1) :- out.";
        List<NormalRule> program = Rewriter.rewrite(
                        Parser.parse(text), Catalogue.BUILT_IN.with(() -> List.of(size)), Set::of)
                .rules();

        Influence influence = Influence.of(program, Set.of(new Value.Iri("urn:chalkspace:prop:secret")));

        assertThat(influence.sways(Verb.HOLD, new Value.Iri("urn:chalkspace:set:out")))
                .isEqualTo(swayed);
    }
}
