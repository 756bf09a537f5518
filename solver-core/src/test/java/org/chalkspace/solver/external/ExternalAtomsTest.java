package org.chalkspace.solver.external;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.InvalidProgramException;
import org.chalkspace.solver.Solver;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Signature;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExternalAtomsTest {
    private final Examples examples = new Examples();

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            {lamp(1)}. slot(0..1). seen(N) :- slot(N), &size[lamp](N). #show seen/1.  => seen(0); seen(1)
            {lamp(1..2)}. :- lamp(2), not lamp(1). n(N) :- &size[lamp](N). #show n/1. => n(0); n(1); n(2)
            p(a) :- &id[p](a). q.                                                     => q
            p(a) :- &id[p](a). :- not p(a).                                           => none
            p(1) :- not &size[p](0).  q.                                              => q
            p(1) :- &size[p](0).                                                      => none
            p(a). q(b). use(p;q). got(P,X) :- use(P), &id[P](X). #show got/2.         => got(p,a) got(q,b)
            -p(1). p(2). q(X) :- &id[-p](X). #show q/1.                               => q(1)
            p(1). p(2,3). p. n(N) :- &size[p](N). #show n/1.                          => n(3)
            "dev:p"(1,2). triple(3,"dev:q",4). n(N,M) :- &size["dev:p"](N), &size[triple](M). #show n/2. => n(1,2)
            "dev:p"(1,2) :- not &size[triple](0). q. #show q/0. #show "dev:p"/2.      => q
            d(1..3). n(N) :- N = #sum { Y : d(X), &next[X](Y) }. #show n/1.           => n(9)
            d(1;5). e(X) :- d(X), #count { Y : &half[X](Y), Y > 0 } = 1. #show e/1.   => e(5)
            1 { p(X) : &half[(2;4)](X) } 1.                                           => p(1); p(2)
            {p(1)}. empty :- not &id[p](_).                                           => empty; p(1)
            p(1..2). q(X) :- &next[1..2](X+1), p(X). #show q/1.                       => q(1) q(2)
            d(4;6). r(Z) :- N = #count { X : d(X) }, &next[N](M), Z = #sum { X : d(X), X > M }, not &half[Z](0). #show r/1. => r(10)
            {p(1..2)}. :- not p(1..2). r(M) :- &size[p](N), &next[N*2](M), not not &size[p](N). #show r/1. => r(5)
            r(X) : &half[(2;4)](X) :- &next[0](1).                                    => r(1); r(2)
            d(2;4). all :- d(Y) : d(X), &next[X-1](Y). #show all/0.                   => all
            {p(1..2)}. :~ &size[p](N). [-N]                                           => p(1) p(2)
            """)
    void answerSetsAreThoseOfTheFlpSemantics(String rules, String expected) {
        assertThat(Examples.answers(rules, examples))
                .isEqualTo(expected.equals("none") ? List.of() : List.of(expected.split("; ")));
        assertThat(answerOfSession(rules))
                .isIn(expected.equals("none") ? List.of("none") : List.of(expected.split("; ")));
    }

    /** What a KP's reasoning shows of its answer. */
    private String answerOfSession(String rules) {
        NormalProgram program = Rewriter.rewrite(Parser.parse(rules), Catalogue.BUILT_IN.with(examples), Set::of);
        Set<Signature> shown = program.rules().stream()
                .flatMap(rule -> rule.rule().head().atoms().stream())
                .map(Atom::signature)
                .filter(program.shown()::includes)
                .collect(toSet());
        return new Session(program, SessionOptions.reporting(shown)).step(Duration.ofMinutes(1))
                        instanceof Step.Solved solved
                ? solved.added().stream().map(Value::toString).sorted().collect(joining(" "))
                : "none";
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            n(9). n(Y) :- n(X), &half[X](Y)TAG.                 => <wellordering 0 0>         => &half -> n/1 -> &half
            n(9). n(Y) :- n(X), &half[X](Y)TAG.                 => <finitedomain 0>           => &half -> n/1 -> &half
            s("ab"). t(Y) :- s(X), &tail[X](Y)TAG. s(X) :- t(X). => <wellorderingstrlen 0 0>  => &tail -> t/1 -> s/1 -> &tail
            d(1). p(X) :- &diff[d,q](X)TAG. q(X) :- p(X), not d(X). => <antimonotonic q> => &diff -> p/1 -> q/1 -> &diff
            p(1). p(X) :- &id[p](X)TAG.                         => <relativefinitedomain 0 0> => &id -> p/1 -> &id
            d(1..3). n(0). n(Y) :- n(X), &next[X](Y), &half[X](Z)TAG, d(Z+1). => <finitefiber> => &next -> n/1 -> &next
            """)
    void cycleThatInventsValuesIsNamedUnlessATagBoundsIt(String rules, String tag, String cycle) {
        assertThatThrownBy(() -> Examples.answers(rules.replace("TAG", ""), examples))
                .isInstanceOf(InvalidProgramException.class)
                .hasMessageContaining("the program is not safe")
                .hasMessageContaining(cycle);
        assertThat(Examples.answers(rules.replace("TAG", tag), examples))
                .singleElement()
                .asString()
                .doesNotContain("UNKNOWN");
    }

    @Test
    void predicateInputThatNamesNothingIsWarnedOfUnlessItIsDefined() {
        List<String> warnings = new ArrayList<>();
        Solver.parse("lamp(1). #defined wish/1. n(N,M) :- &size[lamps](N), &size[wish](M).")
                .use(examples)
                .onWarning(warning -> warnings.add(warning.cause()))
                .solve();
        assertThat(warnings)
                .containsExactly("&size[lamps] sees no atoms of lamps, since the rules have no such predicate");
    }

    @Test
    void atomFromOutsideTheCycleBoundsIt() {
        assertThat(Examples.answers("d(1..2). n(0). n(Y) :- n(X), &next[X](Y), d(Y). #show n/1.", examples))
                .containsExactly("n(0) n(1) n(2)");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            :- not &id[p](1)TAG. :- p(1).                      => <monotonic p>
            :- not &id[p](1)TAG. :- p(1).                      => <atomlevellinear>
            :- not &id[p](99)TAG.                              => <relativefinitedomain 0 0>
            :- not &size[p](2)TAG. :- not &size[p](3)TAG.      => <functional>
            d(1..9). :- not &diff[d,p](1)TAG. :- not p(1).     => <antimonotonic p>
            d(1..9). :- not &diff[d,p](1)TAG. :- not p(1).     => <tuplelevellinear>
            d(1..9). :- not &diff[d,p](1)TAG. :- not p(1).     => <providespartialanswer>
            """)
    void tagSavesMostCalls(String constraints, String tag) {
        String rules = "{p(1..9)}. " + constraints;
        assertThat(callsToRefute(rules.replace("TAG", tag))).isLessThan(callsToRefute(rules.replace("TAG", "")) / 8);
    }

    @Test
    void nogoodsOfTheSourceSaveMostCalls() {
        String rules = "{p(1..9)}. :- not &id[p](1). :- p(1).";
        assertThat(callsToRefute(rules.replace("&id", "&taught"))).isLessThan(callsToRefute(rules) / 8);
    }

    private int callsToRefute(String rules) {
        examples.calls = 0;
        assertThat(Examples.answers(rules, examples)).isEmpty();
        return examples.calls;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            p(1..2). q(X) :- &id[p](X)<functional>.             => &id[p] is tagged functional, but put out (1) and (2)
            q(X) :- &next[9](X)<wellorderingstrlen 0 0>.        => &next[9] is tagged wellorderingstrlen 0 0, but put out (10)
            q(X) :- &next[1](X)<relativefinitedomain 0 0>.      => &next[1] is tagged relativefinitedomain 0 0, but put out (2)
            {p(1)}. q :- &size[p](0)<monotonic>.                => &size[p] contradicts itself about (0)
            {p(1..2)}. q :- &size[p](2)<atomlevellinear>. :- not p(1..2). => &size[p] contradicts itself about (2)
            "dev:p"(1,2). q(N) :- &iri["urn:chalkspace:dev:p"](P), &size[P](N). => a variable can name only a predicate
            q(X) :- &next[a](X). :- not q(1).                   => &next[a] failed: ClassCastException
            {p(1..21)}. q(N) :- &size[p](N).                    => every subset of 21 undecided atoms
            """)
    void sourceThatFailsOrBreaksItsTagGivesNoVerdict(String rules, String cause) {
        assertThat(Examples.answers(rules, examples))
                .singleElement()
                .asString()
                .startsWith("UNKNOWN ")
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", textBlock = """
            q :- &sise[p](1).                 => Did you mean &size?
            q :- &size[p,p](1).               => &size takes 1 input, not 2
            q :- &size[p].                    => &size has 1 output, not 0
            q :- &size["p"](1).               => stands where the name or the IRI of a predicate belongs
            q :- &size[p](1)<monotone>.       => monotone is no property tag
            q :- &size[p](1)<monotonic r>.    => &size has no input r
            q(Y) :- &next[X](Y).              => X is not bound
            q(Y) :- not &next[1](Y).          => Y is not bound
            """)
    void misuseIsRefused(String rules, String message) {
        assertThatThrownBy(() -> Examples.answers(rules, examples))
                .isInstanceOf(InvalidProgramException.class)
                .hasMessageContaining(message);
    }

    @Test
    void hexFileMayUseDlvsDisjunctionsAndWeights(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("old.hex"),
                "#maxint=2. d(X) :- #int(X), X > 0. a(X) v v(X) :- d(X). :~ a(X). [1:1] :~ v(X). [2:1] :~ d(1).");
        var best = Solver.read(file).solve().last().orElseThrow();
        assertThat(best.shown()).map(Value::toString).containsExactly("a(1)", "a(2)", "d(1)", "d(2)");
        assertThat(best.costs()).map(BigDecimal::intValueExact).containsExactly(3);
    }
}
