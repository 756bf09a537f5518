package org.chalkspace.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SolverTest {
    /** More pigeons than holes: no search refutes this in a test's time. */
    private static final String PIGEONS = """
            { in(P,1..24) } 1 :- P = 1..25.
            :- in(P,H), in(Q,H), P < Q.
            """;

    private static final String HOPELESS = PIGEONS + ":- P = 1..25, not in(P,_).";

    @Test
    void addedFactsAndConstantsTakePart() {
        Result result = Solver.parse("#const limit = 30. hot(R) :- temp(R,T), T > limit.")
                .add(new Value.Function("temp", new Value.Str("set:hall\"). x."), new Value.Int(25)))
                .define("limit", new Value.Int(20))
                .solve();

        assertThat(result.last().orElseThrow().atoms("hot"))
                .containsExactly(new Value.Function("hot", new Value.Str("set:hall\"). x.")));
    }

    @Test
    void addedTripleMeetsItsPredicate() {
        Result result = Solver.parse("#show S : \"<urn:on>\"(S,_). #show.")
                .add(new Value.Function("triple", new Value.Int(1), new Value.Iri("urn:on"), new Value.Int(2)))
                .solve();

        assertThat(result.last().orElseThrow().shown()).containsExactly(new Value.Int(1));
    }

    @Test
    void addedFactConflictsWithItsClassicalNegation() {
        Result result = Solver.parse("on.")
                .add(new Value.Function("on", List.of(), true))
                .solve();

        assertThat(result.status()).isEqualTo(Result.Status.UNSATISFIABLE);
    }

    @Test
    void listenerEndsAStreamThatWouldNeverEnd() {
        AtomicInteger seen = new AtomicInteger();

        Result result = Solver.parse("{ p(1..100) }.").solve(answer -> seen.incrementAndGet() < 5);

        assertThat(result.count()).isEqualTo(5);
        assertThat(result.exhausted()).isFalse();
        assertThat(result.interruption()).isEmpty();
    }

    @Test
    void anotherThreadCancelsTheSearch() {
        Solver solver = Solver.parse(HOPELESS + " :- typo.");
        CompletableFuture<Problem> started = new CompletableFuture<>();
        CompletableFuture<Void> cancelled = started.thenRunAsync(solver::cancel);

        Result result = solver.onWarning(started::complete).solve();

        cancelled.join();
        assertThat(result.status()).isEqualTo(Result.Status.UNKNOWN);
        assertThat(result.interruption().orElseThrow().cause()).startsWith("interrupted");
    }

    @Test
    void timeLimitStopsAGroundingThatRunsAway() {
        Result result = Solver.parse("n(0).\nn(X+1) :- n(X).")
                .timeLimit(Duration.ofMillis(200))
                .solve();

        assertThat(result.status()).isEqualTo(Result.Status.UNKNOWN);
        assertThat(result.interruption().orElseThrow().cause()).contains("time limit");
    }

    @Test
    void cautiousReasoningCutShortClaimsNothing() {
        Result result = Solver.parse(PIGEONS + "gap :- P = 1..25, not in(P,_). #show gap/0.")
                .timeLimit(Duration.ofMillis(300))
                .cautious();

        assertThat(result.status()).isEqualTo(Result.Status.UNKNOWN);
        assertThat(result.last()).isEmpty();
    }

    @Test
    void longChainOfStepsJustWorks() {
        Result result = Solver.parse("n(0). n(X+1) :- n(X), X < 200000. done :- n(200000). #show done/0.")
                .solve();

        assertThat(result.last().orElseThrow().shown()).containsExactly(new Value.Function("done"));
    }

    @Test
    void faultyProgramListsItsProblems() {
        assertThatThrownBy(() -> Solver.parse("p(X,Y) :- not q(X,Y).").solve())
                .isInstanceOfSatisfying(
                        InvalidProgramException.class,
                        refusal -> assertThat(refusal.problems())
                                .map(Problem::place)
                                .containsExactly("<text>:1:3", "<text>:1:5"));
    }

    @Test
    void exampleOfTheManualPrintsWhatTheManualSays(@TempDir Path folder) throws IOException {
        Matcher example = Pattern.compile("(?s)```java\n(.*?)```\\s*```\n(.*?)```")
                .matcher(Files.readString(Checkout.path("docs/solver.md")));
        assertThat(example.find()).isTrue();
        Path source = Files.writeString(folder.resolve("Colours.java"), example.group(1));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        try (Running running = Running.start(
                List.of(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString()),
                "")) {
            assertThat(running.awaitExit()).isEqualTo(new Finished(0, example.group(2), ""));
        }
    }
}
