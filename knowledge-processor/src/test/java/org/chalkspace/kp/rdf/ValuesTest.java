package org.chalkspace.kp.rdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.solver.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesTest {
    private static final Value IRI = new Value.Iri("urn:x");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "021"^^xsd:int                              | 21
            21.0                                        | 21
            2.1e1                                       | 21
            " +21 "^^xsd:unsignedByte                   | 21
            "0.1"^^xsd:float                            | 0.1
            -0.0e0                                      | 0
            1e-99999999999                              | 0
            123456789012345678901234567890              | 123456789012345678901234567890
            "1"^^xsd:boolean                            | true
            "hei"@FI                                    | "hei"@fi
            "rdf:type"                                  | "rdf:type"
            _:b1                                        | _:b1
            "P1D"^^xsd:duration                         | "P1D"^^xsd:duration
            "2026-01-01T02:00:00+02:00"^^xsd:dateTime   | "2026-01-01T00:00:00Z"^^xsd:dateTime
            """)
    void formsOfOneValueAreWrittenInThePlainest(String stored, String plainest) throws NotRdfException {
        Value value = Values.of(term(stored));

        assertThat(value).isEqualTo(Values.of(term(plainest)));
        assertThat(Values.term(value)).isEqualTo(term(plainest));
    }

    @ParameterizedTest
    @CsvSource({
        "warm, integer", "1.5, integer", "300, byte", "-1, nonNegativeInteger", "1e3, decimal", "NaN, double",
        "INF, float", "1e999999999, double", "1d, double", "yes, boolean", "soon, dateTime", "'', int"
    })
    void literalWithNoValueStaysAsItIs(String text, String type) throws NotRdfException {
        Term literal = Term.Literal.typed(text, Term.Literal.XSD + type);

        assertThat(Values.of(literal))
                .isEqualTo(new Value.Function("lit", new Value.Str(text), new Value.Iri(Term.Literal.XSD + type)));
        assertThat(Values.term(Values.of(literal))).isEqualTo(literal);
    }

    @Test
    void valueThatIsNoRdfIsRefusedWithTheCause() {
        assertRefused(IRI, IRI, new Value.Function("on"), "on is not an IRI or a literal (for a string, write \"on\")");
        assertRefused(IRI, IRI, new Value.Function("f", IRI), "is not an IRI or a literal");
        assertRefused(IRI, IRI, Value.Bound.INFIMUM, "#inf is not an IRI or a literal");
        assertRefused(
                IRI, IRI, new Value.Function("lang", new Value.Str("a"), new Value.Str("f i")), "not a language tag");
        assertRefused(new Value.Int(1), IRI, IRI, "a subject must be an IRI, and 1 is not");
        assertRefused(IRI, new Value.Str("ex:on"), IRI, "is a #prefix missing?");
        assertRefused(IRI, new Value.Iri("_:b"), IRI, "a predicate must be an IRI");
    }

    private static void assertRefused(Value subject, Value predicate, Value object, String cause) {
        assertThatThrownBy(() -> Values.triple(new Value.Function("hold", subject, predicate, object)))
                .isInstanceOf(NotRdfException.class)
                .hasMessageContaining(cause);
    }

    private static Term term(String turtle) {
        return Prefixes.BUILT_IN.parse(turtle);
    }
}
