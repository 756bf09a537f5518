package org.chalkspace.solver.reify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chalkspace.solver.oracle.Clingo;
import org.chalkspace.solver.oracle.Ours;
import org.chalkspace.solver.oracle.ProgramGenerator;
import org.chalkspace.solver.oracle.Seeds;
import org.chalkspace.solver.oracle.Solution;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A program means through the metaprograms what it means directly. */
class MetaTest {
    static LongStream seeds() {
        return Seeds.first(10);
    }

    static Stream<String> covered() {
        return Samples.resource("covered.txt").lines().skip(1);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void generatedProgramsAgree(long seed) {
        Program program = withoutUncovered(Parser.parse(ProgramGenerator.generate(seed)));
        assertThat(Ours.solve(Meta.translate(program, List.of())))
                .as("%s", program)
                .isEqualTo(Ours.solve(program));
    }

    @ParameterizedTest
    @MethodSource("covered")
    void eachConstructAgreesInOurSolverAndInClingo(String text) {
        Solution direct = Clingo.solve(text).orElseThrow();
        assertThat(Ours.solve(translate(text))).isEqualTo(direct);
        assertThat(Clingo.solve(translate(text).toString())).contains(direct);
    }

    @Test
    void irisAndDecimalsAgree() {
        String text = """
                #prefix ex: <http://example.org/>.
                "ex:temp"("ex:hall",21.5). "ex:temp"("ex:attic",20). wait(lit("P1D","xsd:duration")).
                "ex:warm"(Room,Degrees*2) :- "ex:temp"(Room,Degrees), Degrees > 21.
                -"ex:warm"(Room,0) :- "ex:temp"(Room,_), not "ex:warm"(Room,_).""";
        assertThat(Ours.solve(translate(text))).isEqualTo(Ours.solve(text));
    }

    @Test
    void findsTheHamiltonianCyclesOfTheCompleteGraphOnSixNodes() {
        String text = """
                town(1..6). road(From,To) :- town(From), town(To), From != To.
                drive(From,To) :- road(From,To), not detour(From,To).
                detour(From,To) :- road(From,To), drive(From,Other), Other != To.
                visited(1). visited(To) :- visited(From), drive(From,To).
                :- town(Town), not visited(Town).
                :- town(To); not drive(From,To) : road(From,To).""";
        assertThat(Ours.solve(translate(text)).answers())
                .hasSize(120)
                .isEqualTo(Ours.solve(text).answers());
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            a. #edge (1,2). => #edge
            a. a? => a query
            a. #external b. [free] => #external with a value other than false
            a. b :- &rain[](). => an external atom
            a. p(#div(1,2)). => #div
            a. q(X) :- p(X,1;X,2). => a variable that only a pool binds
            a. b :- p(X) : a. => a variable that only the literal before a colon binds
            a. b :- not p(_,1..2). => an interval or a pool beside _ under not
            a. p(1..2) : a. => an interval or a pool in a disjunct that has a condition
            a. b :- 1 { 1 < 2 }. => counting a comparison, a truth value or _ under not
            a. triple(1,"rdf:type",2). => triple/3 in a program with IRIs
            a. p(lit("2020-01-01T00:00:00Z","xsd:dateTime")). => a literal that may be an xsd:dateTime
            """)
    void whatIsNotCoveredIsRefusedByName(String text, String name) {
        assertThatThrownBy(() -> translate(text))
                .hasMessageStartingWith("<text>:1:4: error: the metaprograms do not cover " + name + "\n");
    }

    @Test
    void unsafeRuleGetsTheUsualError() {
        assertThatThrownBy(() -> translate("p(X) :- not q(X).")).hasMessageContaining("1:3: error: X is not bound");
    }

    private static Program translate(String text) {
        return Meta.translate(Parser.parse(text), List.of());
    }

    /** The generator knows the whole language, so some of its statements have to go. */
    private static Program withoutUncovered(Program program) {
        try {
            Meta.translate(program, List.of());
            return program;
        } catch (ProgramException refusal) {
            assertThat(refusal.diagnostics())
                    .allMatch(one -> one.cause().startsWith("the metaprograms do not cover"))
                    .noneMatch(one -> one.cause().endsWith("an unsafe variable"));
            var places = refusal.diagnostics().stream().map(Diagnostic::span).toList();
            return withoutUncovered(new Program(program.statements().stream()
                    .filter(statement -> !places.contains(statement.span()))
                    .toList()));
        }
    }
}
