package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

@Timeout(120)
class SolveCommandTest {
    private static final String PIGEONS = "{ in(P,1..24) } 1 :- P = 1..25. :- in(P,H), in(Q,H), P < Q. #show. ";

    /** No search refutes this in a test's time. */
    private static final String HOPELESS = PIGEONS + ":- P = 1..25, not in(P,_).";

    /** Answers come at once, but the optimum is never proved. */
    private static final String ENDLESS = PIGEONS + ":~ P = 1..25, not in(P,_). [1,P]";

    private static final String AWKWARD = "p(\"a <b> & \\\"c\\\",\\n\").";

    @TempDir
    Path folder;

    @Test
    void textListsAnswersAndTheVerdict() {
        assertThat(solve("b. a(2;1). c :- not b."))
                .isEqualTo(new Finished(0, "Answer: 1\na(1) a(2) b\nSATISFIABLE\n", ""));
    }

    @Test
    void noAnswerSetNamesTheConflict() {
        assertThat(solve("a.\nb.\n:- a.")).isEqualTo(new Finished(1, "UNSATISFIABLE\n", """
                        No answer set, because these conflict:
                          <stdin>:1: a.
                          <stdin>:3: :- a.
                        """));
    }

    @Test
    void optimisationShowsProgressAndEndsWithTheOptimum() {
        Finished finished = solve("1 { p(1..5) }. #minimize { #div(X,2) : p(X) }.");

        assertThat(finished.out()).isEqualTo("Answer: 1\np(1)\nOptimization: 0.5\nOPTIMUM FOUND\n");
        assertThat(finished.err()).endsWith("best so far: 0.5\n");
    }

    @Test
    void jsonHasClingosShape() throws IOException {
        JsonNode json = json(solve(
                AWKWARD + "1 { a; b; c }. :~ a. [1,a] :~ b. [1,b] :~ c. [2]",
                "-n",
                "0",
                "--format",
                "json",
                "--stats"));

        assertThat(json.at("/Result").asText()).isEqualTo("OPTIMUM FOUND");
        assertThat(json.at("/Models/Number").asInt()).isEqualTo(2);
        assertThat(json.at("/Models/Costs")).hasToString("[1]");
        assertThat(json.at("/Call/0/Witnesses/1/Costs")).hasToString("[1]");
        assertThat(json.at("/Call/0/Witnesses/1/Value/1").asText() + ".").isEqualTo(AWKWARD);
        assertThat(json.at("/Stats/Conflicts").isNumber()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --count                | Models: 3/SATISFIABLE
            --count --verify       | Models: 3/SATISFIABLE
            --brave                | In some answer set:/p(1) p(2) p(3) q(1) q(2)/SATISFIABLE
            --cautious             | In every answer set:/p(3)/SATISFIABLE
            --query p(X)           | In every answer set:/p(3)/Query: yes/SATISFIABLE
            --query p(1)           | In every answer set://Query: no/SATISFIABLE
            --query q(_) --brave   | In some answer set:/q(1) q(2)/Query: yes/SATISFIABLE
            --count -c n=5 -c n=3  | Models: 7/SATISFIABLE
            --count --format csv   | count/3
            --query p(X+1) --brave --format csv | X/0/1/2
            """)
    void modesAnswerTheirQuestions(String options, String lines) {
        Finished finished = solve("#const n = 2. 1 { q(1..n) }. p(X) :- q(X). p(3).", options.split(" "));

        assertThat(finished).isEqualTo(new Finished(0, lines.replace('/', '\n') + "\n", ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            competition | a. p("x y").   | 0  | Answer Set: a p("x\\u0020y")
            competition | a. :- a.       | 1  | No Answer Set
            posix       | a. b.          | 0  | Answer Set : a b
            posix       | a. :- a.       | 1  | No Answer Sets
            sat         | a.             | 10 | s SATISFIABLE/v a 0
            sat         | a. :~ a. [2]   | 10 | o 2/s OPTIMUM FOUND/v a 0
            sat         | a. :- a.       | 20 | s UNSATISFIABLE
            csv         | p(-1,"=1+1"). -q("a,b"). | 0 | answer,predicate,argument1,argument2/1,p,-1,'=1+1/1,'-q,"a,b",
            """)
    void lineFormatsHaveTheirWordsAndStatuses(String format, String program, int status, String lines) {
        Finished finished = solve(program, "--format", format);

        assertThat(finished.out()).isEqualTo(lines.replace('/', '\n') + "\n");
        assertThat(finished.status()).isEqualTo(status);
    }

    @Test
    void ruleMlIsADisjunctionOfConjunctions() throws Exception {
        Document two = xml(solve(AWKWARD + "{ -q }.", "-n", "0", "--format", "ruleml"));
        Document none = xml(solve(":- #true.", "--format", "ruleml"));

        assertThat(two.getElementsByTagName("And").getLength()).isEqualTo(2);
        assertThat(two.getElementsByTagName("Neg").item(0).getTextContent()).isEqualTo("q");
        assertThat(two.getElementsByTagName("Ind").item(0).getTextContent()).contains("a <b> &");
        assertThat(none.getElementsByTagName("Or").item(0).hasChildNodes()).isFalse();
    }

    @Test
    void ruleMlGivesIrisInFull() throws Exception {
        Document answer = xml(solve("on(\"dev:lamp\").", "--format", "ruleml"));

        assertThat(answer.getElementsByTagName("Ind").item(0).getTextContent()).isEqualTo("urn:chalkspace:dev:lamp");
    }

    @Test
    void onlyANumberOfTheDataExceedsANumber() throws IOException {
        String data = write("odd.ttl", "dev:a prop:t 25, 'NaN'^^xsd:double, 'x'^^xsd:int, 'rikki'@fi, false .");

        assertThat(solve("#show. #show T : \"prop:t\"(_,T), T > 21.", "--data", data)
                        .out())
                .isEqualTo("Answer: 1\n25\nSATISFIABLE\n");
    }

    @Test
    void literalsInRulesAreValuesOnlyWithData() throws IOException {
        String data = write("names.ttl", "dev:a prop:name 'lift'@en-GB .");
        String rules = "#show. #show T : \"prop:name\"(_,lang(T,\"en-GB\")). #show lit(\"07\",\"xsd:int\").";

        assertThat(solve(rules, "--data", data).out()).contains("7 \"lift\"");
        assertThat(solve(rules).out()).contains("lit(\"07\",\"xsd:int\")");
    }

    @Test
    void sparqlResultsBindTheVariablesOfTheQuery() throws Exception {
        String program = AWKWARD + "p(\"<urn:a&b>\").";
        Document rows = xml(solve(program, "--query", "p(X)", "--format", "sparql-xml"));
        Document truth = xml(solve(program, "--query", "p(1)", "--format", "sparql-xml"));

        assertThat(rows.getElementsByTagName("literal").item(0).getTextContent())
                .isEqualTo("a <b> & \"c\",\n");
        assertThat(rows.getElementsByTagName("uri").item(0).getTextContent()).isEqualTo("urn:a&b");
        assertThat(truth.getElementsByTagName("boolean").item(0).getTextContent())
                .isEqualTo("false");
    }

    @ParameterizedTest
    @CsvSource({"text,3", "json,3", "competition,3", "posix,3", "sat,0", "ruleml,3", "sparql-xml,3", "csv,3"})
    void timeLimitSaysUnknownInEveryFormat(String format, int status) {
        Finished finished = solve(HOPELESS, "--time-limit", "0.1", "--format", format);

        assertThat(finished.status()).isEqualTo(status);
        assertThat(finished.out() + finished.err())
                .contains("UNKNOWN", "time limit")
                .doesNotContain("<Or", "<results");
    }

    @Test
    void signalGivesTheBestAnswerSoFar() throws IOException {
        try (Running running = Chalk.start("solve", write("endless.lp", ENDLESS), "--format", "sat")) {
            running.awaitLine(line -> line.startsWith("o "));
            Finished finished = running.terminate();

            assertThat(finished.out()).endsWith("s SATISFIABLE\nv 0\n");
            assertThat(finished.status()).isEqualTo(10);
        }
    }

    @Test
    void lackOfMemorySaysUnknown() throws IOException {
        Finished finished = java("-Xmx32m", "solve", write("huge.lp", "n(0). n(f(X)) :- n(X)."));

        assertThat(finished.out()).isEqualTo("UNKNOWN\n");
        assertThat(finished.err()).contains("out of memory").doesNotContain("Exception");
        assertThat(finished.status()).isEqualTo(3);
    }

    @Test
    void groundingThatRunsAwayNamesItsRule() {
        Finished finished = solve("n(0).\nn(X+1) :- n(X).", "--ground-limit", "1000");

        assertThat(finished.out()).isEqualTo("UNKNOWN\n");
        assertThat(finished.err()).startsWith("<stdin>:2:1:");
        assertThat(finished.status()).isEqualTo(3);
    }

    @Test
    void plainSolvingLoadsNeitherJenaNorAkka() throws IOException {
        Finished finished = java("-verbose:class", "solve", write("tiny.lp", "a."));

        assertThat(finished.out()).contains("SATISFIABLE").doesNotContain("org.apache.jena", "akka.");
    }

    @Test
    void dataIsSeenAsAKpSeesIt() throws IOException {
        String data =
                write("rooms.ttl", "@prefix ex: <urn:ex:> . ex:hall ex:temp 25.0 . ex:attic ex:temp 'unavailable' .");

        Finished finished =
                solve("#prefix ex: <urn:ex:>. hot(R,T) :- \"ex:temp\"(R,T), T > 21. #show hot/2.", "--data", data);

        assertThat(finished.out()).isEqualTo("Answer: 1\nhot(\"ex:hall\",25)\nSATISFIABLE\n");
        assertThat(finished.err()).contains("warning", "unavailable").doesNotContain("nothing derives");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a :- .b c. | --stats            | <stdin>:1:9: error
            a.         | missing.lp         | missing.lp: no such file
            a.         | -c n               | -c:1:2: error
            a.         | --query 1          | --query:1:1: error
            a.         | --brave --count    | only one of
            a.         | -n -1              | -n takes
            a.         | --format yaml      | yaml
            """)
    void badInputIsRefusedAndPrintsNoResult(String program, String options, String message) {
        Finished finished = solve(program, options.split(" "));

        assertThat(finished.err()).contains(message);
        assertThat(finished.out()).isEmpty();
        assertThat(finished.status()).isEqualTo(2);
    }

    @Test
    void groundTextSolvesToTheSameAnswers() {
        String program = "d(1..3). 1 { p(X) : d(X) } 2. q(X) :- p(X), not p(X+1). :- #sum { X : q(X) } = 3. #show q/1.";

        String ground = Chalk.pipe(program, "ground", "-").out();

        assertThat(ground).doesNotContain("X");
        assertThat(solve(ground, "--count")).isEqualTo(solve(program, "--count"));
        assertThat(solve(ground, "--brave")).isEqualTo(solve(program, "--brave"));
    }

    @Test
    void reifiedGroundingAndMetaprogramsGiveTheSameAnswers() {
        String program = "d(1..3). p(X) :- d(X), not q(X). q(X) :- d(X), not p(X). :- p(1). #show p/1.";
        String reified =
                Chalk.pipe(program, "ground", "-", "--format", "reified").out();
        Finished direct = solve(program, "--brave");

        assertThat(reified).contains("hasrule(");
        assertThat(solve(reified, "--reified", "--brave")).isEqualTo(direct);
        assertThat(solve(program, "--meta", "--brave")).isEqualTo(direct);
    }

    @Test
    void claspSolvesOurAspif() {
        String aspif = Chalk.pipe("a. b | c. :- c.", "ground", "-", "--format", "aspif")
                .out();

        assertThat(OutsideProgram.require("clasp").run(aspif, "0", "-V0").out()).isEqualTo("a b\nSATISFIABLE\n");
    }

    private static Finished solve(String program, String... options) {
        return Chalk.pipe(
                program,
                Stream.concat(Stream.of("solve", "-"), Stream.of(options)).toArray(String[]::new));
    }

    private static Finished java(String option, String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(
                java,
                option,
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        try (Running running = Running.start(command, "")) {
            return running.awaitExit();
        }
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static JsonNode json(Finished finished) throws IOException {
        return new ObjectMapper().readTree(finished.out());
    }

    private static Document xml(Finished finished) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(finished.out())));
    }
}
