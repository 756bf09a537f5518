package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.kp.LiveBoard.await;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.chalkspace.kp.KnowledgeProcessor.Role;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.junit.jupiter.api.Test;

class LifeTest extends OnLiveBoard {
    private static final String COPY = "hold(X, \"ex:out\", Value) :- \"ex:in\"(X, Value).";

    @Test
    void heldTriplesGoWithTheLeaseAndInsertedOnesStay() throws IOException {
        board.start(
                        "brief",
                        "hold(\"ex:a\", \"ex:p\", 1). i(\"ex:a\", \"ex:p\", 2).",
                        kp -> kp.lease(Duration.ofSeconds(1)))
                .close();

        await().untilAsserted(() -> assertThat(board.now("ex:p")).containsExactly("ex:a 2"));
    }

    @Test
    void standbyTakesOverAndReleasesWhatItsRulesDoNotGive() throws IOException {
        KnowledgeProcessor first =
                board.start("twin", "hold(\"ex:a\", \"ex:old\", 1).", kp -> kp.lease(Duration.ofSeconds(2)));
        KnowledgeProcessor second = board.start("twin", KnowledgeProcessor.ofFiles(List.of(board.write("new", COPY))));
        board.put("ex:a ex:in 1");
        assertThat(second.ready()).isCompletedWithValue(Role.STANDBY);
        assertThat(board.settled("ex:out")).isEmpty();

        first.close();

        await().untilAsserted(() -> assertThat(board.now("ex:out")).containsExactly("ex:a 1"));
        assertThat(board.settled("ex:old")).isEmpty();
    }

    @Test
    void editOfAnIncludedFileTakesEffectAndABrokenOneLeavesTheOldRules() throws IOException {
        board.write("part", "hold(\"ex:a\", \"ex:old\", 1).");
        board.start("main", "#include \"part.lp\".");
        board.put("ex:a ex:in 1");

        board.write("part", COPY);
        await().untilAsserted(() -> assertThat(board.now("ex:out")).containsExactly("ex:a 1"));
        assertThat(board.settled("ex:old")).isEmpty();

        breakAndExpect("hold(X, \"ex:out\", 1) :- not \"ex:in\"(X, 1).", "part.lp:2:6", 2);
        breakAndExpect("hold(X, \"ex:out\", 2 ** 62 * 4 * Value) :- \"ex:in\"(X, Value).", "overflow", 3);

        board.write("part", "");
        await().untilAsserted(() -> assertThat(board.now("ex:out")).isEmpty());
        await().until(() -> board.report("main").problems().isEmpty());
    }

    private void breakAndExpect(String rules, String problem, int value) {
        board.write("part", rules);
        await().until(() -> board.report("main").problems().toString().contains(problem));
        board.set("ex:a ex:in " + value);
        assertThat(board.settled("ex:out")).containsExactly("ex:a " + value);
    }

    @Test
    void brokenRulesAreRefusedWithTheirPlace() {
        assertThatThrownBy(() -> board.start("broken", "p(X) :- not q(X)."))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("broken.lp:2:3");
    }

    @Test
    void rulesSeeLocalTime() throws IOException {
        Clock sundayInUtc = Clock.fixed(Instant.parse("2026-01-04T22:30:05Z"), ZoneId.of("Europe/Helsinki"));
        board.start("clock", """
                hold("ex:now", "ex:is", Seconds) :- now(Seconds).
                hold("ex:clock", "ex:is", 10000 * Weekday + 100 * Hour + Minute) :- clock(Weekday, Hour, Minute).
                """, kp -> kp.clock(sundayInUtc));

        assertThat(board.settled("ex:is")).containsExactly("ex:clock 10030", "ex:now 1767565805");
    }

    @Test
    void kpStepsAsTimePasses() throws IOException {
        board.start("timer", "hold(X, \"ex:rang\", true) :- \"ex:at\"(X, Time), now(Now), Now > Time.");
        board.put("ex:alarm ex:at " + Instant.now().getEpochSecond());

        await().untilAsserted(() -> assertThat(board.now("ex:rang")).containsExactly("ex:alarm true"));
    }

    @Test
    void crashInAStepRestartsTheKpAndLosesNothing() throws IOException {
        AtomicBoolean crashed = new AtomicBoolean();
        String rules = "hold(X, \"ex:out\", Value) :- \"ex:in\"(X, Value), Value > 0.";
        KnowledgeProcessor.Builder fragile = KnowledgeProcessor.ofFiles(List.of(board.write("fragile", rules)))
                .log(message -> {
                    if (!crashed.getAndSet(true)) {
                        throw new StackOverflowError();
                    }
                });
        try (KnowledgeProcessor kp = fragile.start(board.admin.url(), Identity.steward(Party.of("fragile")))) {
            kp.ready().join();
            board.put("ex:a ex:in 1, 'causes a warning'");

            await().untilAsserted(() -> assertThat(board.now("ex:out")).containsExactly("ex:a 1"));
            assertThat(crashed).isTrue();
        }
    }
}
