package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Party;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.ExternalSource.Input;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExternalAtomsKpTest extends OnTimedBoard {
    private static final Party ALICE = Party.of("alice");
    private static final Party BOB = Party.of("bob");

    private final AtomicInteger calls = new AtomicInteger();
    private volatile long outside = 1;

    private final Plugin plugin = () -> List.of(
            ExternalSource.of("times", List.of(Input.CONSTANT), 1, call -> {
                calls.incrementAndGet();
                call.output(new Value.Int(
                        available(outside * ((Value.Int) call.inputs().get(0)).value())));
            }),
            ExternalSource.of(
                    "size",
                    List.of(Input.PREDICATE),
                    1,
                    call -> call.output(
                            new Value.Int(available(outside * call.trueAtoms(0).size())))));

    private static long available(long result) throws IOException {
        if (result < 0) {
            throw new IOException("the service is down");
        }
        return result;
    }

    private String problems() {
        board.settle();
        return String.join("\n", board.report("home").problems());
    }

    @Test
    void eachInputIsAskedAboutOnceAndItsResultGoesWithIt() throws IOException {
        start("""
                hold(S, "ex:out", Y) :- "ex:in"(S, X), not "ex:skip"(S, true), &times[X](Y).
                hold(S, "ex:other", true) :- "ex:in"(S, X), not "ex:skip"(S, true), not &times[X](2).""", plugin);
        board.put("ex:a ex:in 2 . ex:b ex:in 2 . ex:c ex:in 3 . ex:d ex:in 'text' ; ex:skip true");
        assertThat(board.settled("ex:out")).containsExactly("ex:a 2", "ex:b 2", "ex:c 3");
        board.delete("ex:a ex:in 2");
        assertThat(board.settled("ex:out")).containsExactly("ex:b 2", "ex:c 3");
        assertThat(board.settled("ex:other")).containsExactly("ex:c true");
        assertThat(calls).hasValue(2);
    }

    @Test
    void valuesInventedOnACycleGoWithTheirSeed() throws IOException {
        start("""
                name(S, T) :- "ex:in"(S, T). name(S, U) :- name(S, T), &substring[T, 1, 9](U).
                hold(S, "ex:out", T) :- name(S, T).""");
        board.put("ex:a ex:in 'abc'");
        assertThat(board.settled("ex:out")).hasSize(4);
        board.set("ex:a ex:in 'c'");
        assertThat(board.settled("ex:out")).containsExactly("ex:a \"\"", "ex:a \"c\"");
    }

    @Test
    void resultRestsOnAllThatItsSourceRead() throws IOException {
        start("""
                hold("ex:all", "ex:count", N) :- &size["ex:in"](N).
                hold(S, "ex:out", Y) :- "ex:in"(S, X), &times[X](Y).
                1 { pick(S) : "ex:in"(S, _) } 1 :- "ex:in"(_, _).
                hold("ex:all", "ex:picked", N) :- &size[pick](N), N > 0.""", plugin);
        board.putAs("alice", "ex:a ex:in 1");
        assertThat(board.why(board.admin, "ex:picked").get(0).contributors()).containsExactly("alice");
        board.putAs("bob", "ex:b ex:in 2");
        assertThat(board.settled("ex:count")).containsExactly("ex:all 2");
        assertThat(board.why(board.admin, "ex:count").get(0).contributors()).containsExactly("alice", "bob");
        assertThat(board.why(board.admin, "ex:out"))
                .map(Reasons::contributors)
                .map(List::copyOf)
                .containsExactlyInAnyOrder(List.of("alice"), List.of("bob"));
    }

    @Test
    void resultOnACycleThroughASourceRestsOnItsFacts() throws IOException {
        start("""
                member(S) :- "ex:in"(S, _). member("ex:chair") :- not &size[member](0).
                hold(S, "ex:out", true) :- member(S).""", plugin);
        board.putAs("alice", "ex:a ex:in 1");
        assertThat(board.why(board.admin, "ex:out"))
                .hasSize(2)
                .allSatisfy(reasons -> assertThat(reasons.contributors()).containsExactly("alice"));
        board.deleteAs(ALICE, "ex:a ex:in 1");
        assertThat(board.settled("ex:out")).isEmpty();
    }

    @Test
    void allowListWithholdsWhatASourceMadeOfTheFact() throws IOException {
        start("hold(\"ex:all\", \"ex:count\", N) :- &size[\"ex:in\"](N).", plugin);
        board.putAs("alice", "ex:a ex:in 1");
        board.putAs(BOB, Set.of("bob"), "ex:b ex:in 2");
        assertThat(board.settled("ex:count")).isEmpty();
        assertThat(problems()).contains("withheld");
    }

    @Test
    void refreshAsksAgainAndKeepsTheLastAnswerWhileThatFails() throws IOException {
        start("""
                hold("ex:a", "ex:out", Y) :- &times[1](Y)<refresh 60>.
                { pick(1..3) }. :- not &size[pick](2)<refresh 600>. hold("ex:a", "ex:picked", N) :- N = #count { X : pick(X) }.""", plugin);
        outside = 2;
        pass(Duration.ofSeconds(59));
        assertThat(board.settled("ex:out")).containsExactly("ex:a 1");
        pass(Duration.ofSeconds(1));
        assertThat(board.settled("ex:out")).containsExactly("ex:a 2");
        outside = -1;
        pass(Duration.ofSeconds(60));
        assertThat(board.settled("ex:out")).containsExactly("ex:a 2");
        assertThat(problems()).contains("&times[1] failed: IOException: the service is down");
        assertThat(board.settled("ex:picked")).containsExactly("ex:a 2");
        outside = 2;
        pass(Duration.ofMinutes(10));
        assertThat(problems()).isEmpty();
        assertThat(board.settled("ex:picked")).containsExactly("ex:a 1");
    }

    @Test
    void failedCallLosesOnlyItsOwnResultsIfNothingNegatesThem() throws IOException {
        start("hold(S, \"ex:out\", Y) :- \"ex:in\"(S, X), &times[X](Y).", plugin);
        board.put("ex:a ex:in -1 . ex:b ex:in 2");
        assertThat(board.settled("ex:out")).containsExactly("ex:b 2");
        assertThat(problems()).contains("&times[-1] failed: IOException: the service is down");
        board.delete("ex:a ex:in -1");
        assertThat(problems()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ok(S) :- \"ex:in\"(S, X), &times[X](_). hold(S, \"ex:alarm\", true) :- \"ex:in\"(S, _), not ok(S).",
                "ok(S) :- \"ex:in\"(S, X), &times[X](_). :- \"ex:in\"(S, _), not ok(S).",
                "{ ok(S) } :- \"ex:in\"(S, _). :- \"ex:in\"(_, _), not &size[ok](1)."
            })
    void failedCallIsNeverTakenForFalse(String rules) throws IOException {
        start(rules + "hold(S, \"ex:seen\", true) :- \"ex:in\"(S, _).", plugin);
        outside = -1;
        board.put("ex:a ex:in 1");
        assertThat(problems()).contains("the service is down").doesNotContain("no answer set");
        assertThat(board.settled("ex:alarm")).isEmpty();
        outside = 1;
        pass(Duration.ofMinutes(10));
        assertThat(board.settled("ex:seen")).containsExactly("ex:a true");
        assertThat(problems()).isEmpty();
    }

    @Test
    void guestCallsOnlyWhatThePolicyNames() throws IOException {
        board.publish(ALICE, "calls", "hold(\"ex:alice\", \"ex:out\", N) :- &size[\"ex:in\"](N).");
        board.publish(BOB, "calls", "hold(\"ex:bob\", \"ex:out\", Y) :- &times[7](Y).");
        board.put("ex:a ex:in 1");
        Path policy = board.write(
                "policy",
                "import(S) :- ruleset(S, _). may_derive(S, \"ex:out\") :- import(S). may_call(S, \"size\") :- import(S).");
        board.start(
                "home",
                KnowledgeProcessor.ofFiles(List.of(board.write("home", "")), plugin)
                        .policyFiles(List.of(policy)));
        assertThat(board.settled("ex:out")).containsExactly("ex:alice 1");
        assertThat(problems()).contains("bob/calls", "&times, which needs may_call");
        assertThat(calls).hasValue(0);
    }
}
