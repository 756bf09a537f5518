package org.chalkspace.simulations.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CaseRunnerTest {
    private static final String HEADER = "repo\tpaths\tflags\tresult\tcount_or_cost\n";

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();

    @Test
    void rowsThatHoldAgree() throws IOException {
        int status = runTable("""
                a/b\tpick.lp\t\tSAT\t4
                a/b\tpick.lp\t-c n=3\tSAT\t8
                a/b\tpick.lp\t-c n=40\tSAT\t1+
                a/b\tpick.lp cost.lp\t\tOPT\t-3
                """);

        assertThat(out.toString()).contains("4 agree, 0 fail");
        assertThat(status).isZero();
    }

    @Test
    void eachWrongRowFailsWithItsReason() throws IOException {
        int status = runTable("""
                a/b\tpick.lp\t\tUNSAT\t0
                a/b\tpick.lp cost.lp\t\tOPT\t-2
                a/b\tlost.lp\t\tSAT\t1
                """);

        assertThat(out.toString())
                .contains("4 answer sets, not 0", "the cost is [-3], not [-2]", "lost.lp: no such file", "3 fail");
        assertThat(status).isOne();
    }

    @Test
    void badRowIsRefusedByItsLine() throws IOException {
        assertThat(runTable("a/b\tpick.lp\t\tMAYBE\t1\n")).isEqualTo(2);
        assertThat(out.toString()).contains("list.tsv:2:");
    }

    @Test
    void waspTestsAreComparedWithTheirListedAnswers() throws IOException {
        String test = "input = \"\"\"\np(1,2) | q. r :- q.\n\"\"\"\noutput = \"\"\"\n{p(1,2)}\n%s\n\"\"\"";
        Files.writeString(folder.resolve("right.test.py"), test.formatted("{r, q}"));
        Files.writeString(folder.resolve("wrong.test.py"), test.formatted("{}"));

        CaseRunner.run(new PrintWriter(out), folder.toString());

        assertThat(out.toString()).contains("wrong.test.py: the answer sets are not", "1 agree, 1 fail");
    }

    private int runTable(String rows) throws IOException {
        Path repository = Files.createDirectories(folder.resolve("a/b"));
        Files.writeString(repository.resolve("pick.lp"), "#const n = 2. { p(1..n) }.");
        Files.writeString(repository.resolve("cost.lp"), "#maximize { X : p(X) }.");
        Path list = Files.writeString(folder.resolve("list.tsv"), HEADER + rows);
        return CaseRunner.run(new PrintWriter(out), list.toString(), folder.toString());
    }
}
