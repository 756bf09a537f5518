package org.chalkspace.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;

class FuzzyCommandTest {
    private static final String STRATIFIED = "a :- 0.8. b :- not a.";
    private static final String CYCLIC = "a :- not a.";

    @Test
    void jsonHasTheDegreesAboveZeroAsNumbers() throws IOException {
        Finished finished = Chalk.pipe(STRATIFIED + " c :- #luk(a, b).", "solve", "-", "--fuzzy", "--format=json");

        JsonNode degrees = new ObjectMapper().readTree(finished.out()).at("/Call/0/Witnesses/0/Degrees");
        assertThat(degrees).hasToString("{\"a\":0.8,\"b\":0.2}");
    }

    @Test
    void withoutZ3OnlyACycleThroughNegationIsUnknown() {
        assertThat(solveWithout("turnkey", STRATIFIED))
                .isEqualTo(new Finished(0, "Answer: 1\na=0.8 b=0.2\nSATISFIABLE\n", ""));

        Finished cyclic = solveWithout("turnkey", CYCLIC);
        assertThat(cyclic.out()).isEqualTo("UNKNOWN\n");
        assertThat(cyclic.err()).contains("<stdin>:1:", "needs Z3, which is not installed");
        assertThat(cyclic.status()).isEqualTo(Exit.UNKNOWN);
    }

    @Test
    void withoutItsModuleAFuzzyProgramIsRefused() {
        Finished finished = solveWithout("solver-fuzzy", STRATIFIED);

        assertThat(finished.err()).contains("need the module solver-fuzzy");
        assertThat(finished.status()).isEqualTo(Exit.REFUSED);
    }

    @Test
    @Thorough
    void benchmarkChecksEveryRoomsDegree() {
        Finished bench = Chalk.runApart("bench", "fuzzy", "--samples=5", "--warm-up=0");

        assertThat(bench.out()).containsPattern("Reaction, fuzzy, 1,000 rooms +\\| [\\d.]+ m?s, p99 .*under 50 ms");
        assertThat(bench.status()).isZero();
    }

    private static Finished solveWithout(String library, String rules) {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains(library))
                .collect(joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = List.of(
                java, "-XX:TieredStopAtLevel=1", "-cp", classPath, Main.class.getName(), "solve", "-", "--fuzzy");
        try (Running chalk = Running.start(command, rules, Map.of())) {
            return chalk.awaitExit();
        }
    }
}
