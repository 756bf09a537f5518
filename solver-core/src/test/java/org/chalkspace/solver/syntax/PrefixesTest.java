package org.chalkspace.solver.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrefixesTest {
    private static final Prefixes KNOWN = Prefixes.BUILT_IN.with("z", "urn:chalkspace:dev:z/");

    @ParameterizedTest
    @CsvSource({
        "dev:hall lamp 1, urn:chalkspace:dev:hall%20lamp%201",
        "dev:hall%20lamp, urn:chalkspace:dev:hall%20lamp",
        "z:hall lamp, urn:chalkspace:dev:z/hall%20lamp",
        "<urn:chalkspace:dev:hall lamp>, urn:chalkspace:dev:hall lamp",
        "set: done, urn:chalkspace:set: done"
    })
    void onlyTheShortNameOfADeviceHasItsSpacesEncoded(String text, String iri) {
        assertThat(KNOWN.expand(text)).contains(iri);
        assertThat(KNOWN.expand(KNOWN.shorten(iri))).contains(iri);
    }
}
