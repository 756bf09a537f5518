package org.chalkspace.solver.term;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Source;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArithmeticTest {
    private static @Nullable Value evaluate(String term) {
        return Arithmetic.evaluate(Parser.parseTerm(Source.of("term", term), Prefixes.BUILT_IN));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
                    -7/2                      ; -3
                    -7\\2                     ; -1
                    2** -1                    ; 0
                    0**0                      ; 1
                    (-2)**63                  ; -9223372036854775808
                    (6&3)+(6?3)+(6^3)+ ~5     ; 8
                    |-2.5|                    ; 2.5
                    0.1+0.2                   ; 0.3
                    2.5*4                     ; 10
                    7.5/2                     ; 3
                    7.5\\2                    ; 1.5
                    0.5** -2                  ; 4
                    6.25**0.5                 ; 2.5
                    '#div(7,2)'               ; 3.5
                    '#div(1,3)'               ; 0.3333333333333333
                    '#div(9223372036854775807,1)' ; 9223372036854775807
                    -(-f(1))                  ; f(1)
                    """)
    void operatorsGive(String term, String value) {
        assertThat(evaluate(term)).hasToString(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"1/0", "1\\0", "#div(1.5,0)", "0** -1", "(-2)**0.5", "a+1", "|a|", "-\"s\"", "1.5&1", "~1.5"})
    void undefinedOperationsGiveNothing(String term) {
        assertThat(evaluate(term)).isNull();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2**63", "2**62*2", "(-2)**63/ -1", "-((-2)**63)", "|(-2)**63|", "1.5**999999"})
    void overflowThrows(String term) {
        assertThatThrownBy(() -> evaluate(term))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageEndingWith("overflows");
    }
}
