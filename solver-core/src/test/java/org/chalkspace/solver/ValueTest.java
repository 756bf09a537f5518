package org.chalkspace.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTest {
    private static Value.Function dateTime(String text) {
        return new Value.Function(
                "lit", new Value.Str(text), new Value.Iri("http://www.w3.org/2001/XMLSchema#dateTime"));
    }

    @Test
    void theOrderIsTotal() {
        List<Value> ascending = List.of(
                Value.Bound.INFIMUM,
                new Value.Int(1),
                Value.number(new BigDecimal("1.5")),
                new Value.Int(2),
                new Value.Function("a"),
                new Value.Function("a", List.of(), true),
                new Value.Str(Character.toString(0xFFFD)),
                new Value.Str(Character.toString(0x1F600)),
                new Value.Iri("urn:a"),
                new Value.Function("z", new Value.Int(1)),
                dateTime("no date"),
                dateTime("2024-05-01T12:00:00+05:00"),
                dateTime("2024-05-01T08:00:00Z"),
                dateTime("2024-05-01T08:00:00.5Z"),
                dateTime("10000-01-01T00:00:00Z"),
                Value.Bound.SUPREMUM);
        for (int i = 0; i < ascending.size(); i++) {
            for (int j = 0; j < ascending.size(); j++) {
                assertThat(Integer.signum(ascending.get(i).compareTo(ascending.get(j))))
                        .as("%s against %s", ascending.get(i), ascending.get(j))
                        .isEqualTo(Integer.compare(i, j));
            }
        }
    }

    @Test
    void spellingsOfOneInstantAreOneValue() {
        Value midnight = dateTime("2024-05-02T00:00:00Z");
        assertThat(dateTime("2024-05-02T02:00:00.000+02:00"))
                .isEqualTo(midnight)
                .hasSameHashCodeAs(midnight);
        assertThat(dateTime("2024-05-01T24:00:00Z")).isEqualTo(midnight);
    }

    @ParameterizedTest
    @CsvSource({"2.1e1, 21", "21.50, 21.5", "-0.0, 0", "9223372036854775808, 9223372036854775808.0", "1e999, 1.0e999"})
    void aNumberHasOneForm(BigDecimal number, String text) {
        assertThat(Value.number(number)).hasToString(text);
    }

    @Test
    void valuesPrintAsRuleText() {
        Value tuple = new Value.Function("", new Value.Str("a\"b\\\n"));
        assertThat(new Value.Function("<urn:p>", List.of(tuple, new Value.Iri("urn:o")), true))
                .hasToString("-\"<urn:p>\"((\"a\\\"b\\\\\\n\",),\"<urn:o>\")");
    }
}
