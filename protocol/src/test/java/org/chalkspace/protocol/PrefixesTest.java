package org.chalkspace.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.chalkspace.protocol.rdf.RdfReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PrefixesTest {
    private static final Prefixes KNOWN = Prefixes.BUILT_IN.with(Map.of("ex", "http://example.org/"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ex:lamp",
                "ex:",
                "<http://example.org/a/b>",
                "<http://example.org/end.>",
                "<urn:a\\u0020b>",
                "_:b1",
                "21",
                "-021",
                "21.50",
                "2e1",
                "true",
                "\"a \\\"b\\\"\\n\"",
                "\"hei\"@fi",
                "\"21\"^^xsd:int",
                "\"1\"^^xsd:boolean",
                "\"21\"^^xsd:decimal",
                "\"\""
            })
    void shortFormReadsBackAndMeansTheSameAsInTurtle(String text) {
        Term term = KNOWN.parse(text);

        assertThat(KNOWN.shorten(term)).isEqualTo(text);
        assertThat(RdfReader.KEEPING_LABELS
                        .turtle("t", ("ex:s ex:p " + text + " .").getBytes(UTF_8), KNOWN)
                        .triples()
                        .get(0)
                        .object())
                .isEqualTo(term);
    }

    @ParameterizedTest
    @CsvSource({
        "a, http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
        "http://x.org/a#b, http://x.org/a#b",
        "urn:x:y, urn:x:y",
        "dev:zigbee/lamp, urn:chalkspace:dev:zigbee/lamp",
        "dev:z/Living room/lamp 1, urn:chalkspace:dev:z/Living%20room/lamp%201",
        "dev:z/Living%20room, urn:chalkspace:dev:z/Living%20room"
    })
    void irisNeedNoBrackets(String text, String iri) {
        assertThat(KNOWN.parse(text)).isEqualTo(new Term.Iri(iri));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"lamp", "nope:x", "<open", "\"open", "\"a\"b", "\"a\"@1", "\"\\q\"", "\"\\uZZZZ\"", "_:", ""})
    void whatIsNoTermIsRefused(String text) {
        assertThatThrownBy(() -> KNOWN.parse(text))
                .isInstanceOf(RefusedException.class)
                .hasMessageStartingWith(text);
    }
}
