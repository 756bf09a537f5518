package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Checks what the benchmark does and prints. No time is judged here. */
class BenchCommandTest {
    @TempDir
    Path folder;

    @Test
    @Thorough
    void reactionIsCheckedAgainstClingoAndDrawn() throws Exception {
        OutsideProgram.require("clingo");
        Path chart = folder.resolve("chart.svg");
        Path data = folder.resolve("data");

        Finished bench = Chalk.runApart(
                "bench", "choice", "--triples=300", "--samples=5", "--warm-up=0", "--chart=" + chart, "--data=" + data);

        assertThat(bench.out())
                .containsPattern("Reaction, choice, 300 triples +\\| [\\d.]+ m?s, p99 .*clingo: .*, same answer")
                .contains("floor: ");
        assertThat(bench.status()).isZero();
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(chart.toFile())
                        .getDocumentElement()
                        .getTextContent())
                .contains("choice rules", "300");
        assertThat(data).isEmptyDirectory();
    }

    @Test
    @Thorough
    void memoryOfAKpStaysFlatWhileReadingsChange() {
        Finished bench = Chalk.runApart("bench", "flood", "--readings=1000000");

        assertThat(bench.out()).containsPattern("live heap after it .*flat.*\\| pass");
        assertThat(bench.err()).doesNotContain("crashed");
    }

    @Test
    void answerThatDiffersFromTheListIsNotTimed() throws IOException {
        OutsideProgram.require("clingo");
        Files.writeString(Files.createDirectory(folder.resolve("repo")).resolve("a.lp"), "{a}. :- not a. :~ a. [3]");
        Path list = Files.writeString(
                folder.resolve("cases.tsv"), "repo\tpaths\tflags\tresult\tcount_or_cost\nrepo\ta.lp\t\tOPT\t2\n");

        Finished bench = Chalk.run("bench", "solver", "--cases=" + list, "--repositories=" + folder);

        assertThat(bench.out())
                .contains("the list says OPTIMUM FOUND 2, Chalkspace OPTIMUM FOUND 3, and clingo OPTIMUM FOUND 3");
        assertThat(bench.status()).isEqualTo(Exit.NO);
    }

    @Test
    void partWithoutItsInputIsSkipped() {
        Finished bench = Chalk.run("bench", "solver");

        assertThat(bench.out()).containsPattern("give a list with --cases .*\\| skipped");
        assertThat(bench.status()).isZero();
    }

    @Test
    void badOptionsAreRefusedBeforeAnythingRuns() {
        assertThat(Chalk.run("bench", "--triples=150").err()).contains("multiples of 100");
        assertThat(Chalk.run("bench", "writes", "--fuseki=absent.jar").err()).contains("absent.jar: no such file");
        assertThat(Chalk.run("bench", "--chart=absent/chart.svg").err()).contains("absent: no such file");
    }
}
