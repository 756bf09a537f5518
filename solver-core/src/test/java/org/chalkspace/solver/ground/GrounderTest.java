package org.chalkspace.solver.ground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.term.Comparisons;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GrounderTest {
    private final List<String> warnings = new ArrayList<>();
    private final GroundOptions listening =
            GroundOptions.DEFAULT.withWarnings(warning -> warnings.add(warning.cause()));

    private static Value.Function atom(String name, long argument) {
        return new Value.Function(name, new Value.Int(argument));
    }

    @Test
    void givenFactsJoinTheRulesAndAtomsCanBeLookedUp() {
        NormalProgram program = Rewriter.rewrite(Parser.parse("{ q(X) } :- p(X). r(X) :- p(X), not s(X)."));
        Grounding grounding = Grounder.ground(program, List.of(atom("p", 1)), GroundOptions.DEFAULT);

        assertThat(grounding.facts()).containsExactlyInAnyOrder(atom("p", 1), atom("r", 1));
        assertThat(grounding.number(atom("r", 1))).isEqualTo(Grounding.FACT);
        assertThat(grounding.number(atom("s", 1))).isEqualTo(Grounding.ABSENT);
        assertThat(grounding.number(atom("unheard", 1))).isEqualTo(Grounding.ABSENT);
        assertThat(grounding.atom(grounding.number(atom("q", 1)))).isEqualTo(atom("q", 1));
        assertThat(grounding.atoms(new Signature("q", 1))).containsExactly(atom("q", 1));
        assertThat(grounding.facts(new Signature("q", 1))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "e(1,2;2,3;4,4). r(1). r(Y) :- r(X), e(X,Y). u(X) :- e(X,_), not r(X).",
                "e(1,2;1,3;2,3). n(1..3). done(X) :- n(X), done(Y) : e(Y,X).",
                "e(1,3;2,3;2,4;3,4). on(1;2). on(X) :- e(_,X), #count { Y : on(Y), e(Y,X) } >= 2."
            })
    void whatIsCertainLeavesNoRules(String program) {
        assertThat(Programs.ground(program).program().ruleCount()).isZero();
    }

    @Test
    void recursionMakesEachInstanceOnce() {
        Grounding grounding = Programs.ground("{ t(X,X+1) } :- X = 1..9. t(X,Z) :- t(X,Y), t(Y,Z).");
        int triplesOfTenNodes = 120;
        assertThat(grounding.program().ruleCount()).isEqualTo(9 + triplesOfTenNodes);
    }

    @Test
    void variablesThatOccurOnceDoNotMultiplyInstances() {
        Grounding grounding = Programs.ground("{ e(1..20,1..20) }. b(X,Y) :- e(X,_), e(_,Y).");
        assertThat(grounding.program().ruleCount()).isEqualTo(4 * 20 * 20);
    }

    @Test
    void anAssignmentWritesNoRulesForValuesThatTheBodyRefuses() {
        Grounding grounding = Programs.ground("{ p(1..9) }. q :- S = #sum { X : p(X) }, S > 45.");
        assertThat(grounding.program().ruleCount()).isEqualTo(9);
    }

    @Test
    void longChainsAndDeepTermsNeedNoStack() {
        Grounding grounding = Programs.ground("""
                p(0,z). p(N+1,-s(T)) :- p(N,T), N < 200000.
                last(T) :- p(200000,T), p(199998,U), U < T.
                """);
        Value.Function last = grounding.facts(new Signature("last", 1)).get(0);

        assertThat(last.toString()).isEqualTo("last(" + "-s(".repeat(200_000) + "z" + ")".repeat(200_001));
        assertThat(grounding.number(last)).isEqualTo(Grounding.FACT);
    }

    /** Work is counted by how often the grounder asks whether to stop. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "p(%d,1) :- p(%d,1).",
                "p(%d,X) :- p(%d,X).",
                "p(%d,1) :- #count { 1 : p(%d,1) } > 0.",
                "p(%d,1) :- p(%d,X) : X = 1..1."
            })
    void manyRulesForOnePredicateCostLinearWork(String link) {
        int length = 4000;
        String chain = IntStream.range(0, length)
                .mapToObj(i -> link.formatted(length - i, length - i - 1))
                .collect(Collectors.joining("\n"));
        AtomicInteger checks = new AtomicInteger();

        Grounding grounding = Programs.ground(
                "{ p(0,1) }." + chain, GroundOptions.DEFAULT.withStop(() -> checks.incrementAndGet() > 100));

        assertThat(grounding.atoms(new Signature("p", 2))).hasSize(length + 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    p(X+1) :- p(X).                              | 1,000 atoms
                    q(1..999999999999).                          | 1,000 atoms
                    q(S) :- S = #sum { 2**X : c(X) }.            | 1,000 atoms
                    :- c(X), c(Y), c(Z), X < Y, Y < Z.           | 5,000 instances of rules
                    p(X+Y) :- p(X), p(Y).                        | 100,000 derivations of known facts
                    :- X = 1..999999, f(X) = g(Y), p(X*X*X+Y*Y). | 5,000 terms
                    """)
    void runawayStopsAtTheLimitAndNamesTheRule(String rule, String limit) {
        String program = "p(0;1). { c(1..40) }.\n" + rule;
        assertThatThrownBy(() -> Programs.ground(program, GroundOptions.DEFAULT.withLimit(1000)))
                .isInstanceOfSatisfying(GroundingStopped.class, stopped -> {
                    assertThat(stopped.cancelled()).isFalse();
                    assertThat(stopped.diagnostic().span().text()).isEqualTo(rule);
                    assertThat(stopped.diagnostic().cause()).contains("the limit of " + limit);
                });
    }

    @Test
    void stopIsHeardInsideAJoinThatFindsNothing() {
        AtomicInteger checks = new AtomicInteger();
        GroundOptions options = GroundOptions.DEFAULT.withStop(() -> checks.incrementAndGet() > 10);

        assertThatThrownBy(() -> Programs.ground("n(1..999).\n:- n(A), n(B), n(C), n(D), A+B+C+D < 0.", options))
                .isInstanceOfSatisfying(GroundingStopped.class, stopped -> {
                    assertThat(stopped.cancelled()).isTrue();
                    assertThat(stopped.diagnostic().span().line()).isEqualTo(2);
                });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    p(2). p(X*X) :- p(X).                                    | 4294967296 * 4294967296 overflows
                    p(2**62,a;2**62,b). q :- #sum { W,X : p(W,X) } > 0.      | 4611686018427387904 + 4611686018427387904 overflows
                    { p(1..2) }. :~ p(X). [2**62,X]                          | the sum of the weights at priority 0 overflows
                    """)
    void overflowIsAnError(String program, String cause) {
        assertThatThrownBy(() -> Programs.ground(program))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    p(1..3). q(X/0) :- p(X).                 | 1/0 is undefined
                    p(a;b). q(1..X) :- p(X).                 | 1..a is undefined
                    p(2.5;3.5). q(X/2) :- p(X).              | 2.5/2 drops the fraction
                    p(a;b). q :- #sum { X : p(X) } > 0.      | the tuple (a,) is ignored
                    p(a;b). :~ p(X). [X]                     | the cost a@0 is ignored
                    { a }. :~ a. [#div(1,3)] :~ a. [1000000] | weights are rounded to 12 decimal places
                    """)
    void eachPlaceWarnsOnce(String program, String warning) {
        Programs.ground(program, listening);
        assertThat(warnings).containsExactly(warning);
    }

    @Test
    void strictComparisonsDropTextThatIsOrderedAgainstANumber() {
        String program = """
                t(a,25; b,"unavailable").
                #show. #show hot(R) : t(R,T), T > 21.
                #show peak(R) : t(R,_), #max { T : t(R,T) } > 21.
                #show calm(R) : t(R,_), not #max { T : t(R,T) } > 21.
                """;

        assertThat(Programs.answers(Programs.ground(program))).containsExactly("{hot(a) hot(b) peak(a) peak(b)}");
        assertThat(Programs.answers(Programs.ground(program, listening.withComparisons(Comparisons.STRICT))))
                .containsExactly("{hot(a) peak(a)}");
        assertThat(warnings).hasSize(3).containsOnly("\"unavailable\" > 21 is undefined");
    }

    @Test
    void groundTextReadsLikeRules() {
        Grounding grounding = Programs.ground("n(1..2). { p(X) } :- n(X). q :- p(1), not p(2), n(1). :~ q. [1.5@2]");
        assertThat(Programs.text(grounding)).isEqualTo("""
                n(1).
                n(2).
                { p(1) }.
                { p(2) }.
                q :- p(1), not p(2).
                :~ q. [1.5@2,0]
                """);
    }
}
