package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.kp.LiveBoard.await;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ChainsTest extends OnLiveBoard {

    @Test
    void twoKpsThatEachAddOneAHundredTimesLeaveTwoHundred() throws IOException {
        for (String name : new String[] {"left", "right"}) {
            board.start(name, """
                    add(Total, Mine) :- "ex:total"("ex:counter", Total), "ex:added"("ex:NAME", Mine), Mine < 100.
                    d("ex:counter", "ex:total", Total; "ex:NAME", "ex:added", Mine) :- add(Total, Mine).
                    i("ex:counter", "ex:total", Total + 1; "ex:NAME", "ex:added", Mine + 1) :- add(Total, Mine).
                    """.replace("NAME", name));
        }
        board.put("ex:counter ex:total 0 . ex:left ex:added 0 . ex:right ex:added 0");

        assertThat(board.settled("ex:total")).containsExactly("ex:counter 200");
        assertThat(board.settled("ex:added")).containsExactly("ex:left 100", "ex:right 100");
        assertThat(board.log).as("complaints of a loop").isEmpty();
    }

    @Test
    void flipBetweenTwoKpsIsReportedUntilItEnds() throws IOException {
        board.start("on", "hold(\"ex:lamp\", \"ex:lit\", true) :- \"ex:dark\"(\"ex:room\", true).");
        board.start("bystander", "hold(\"ex:lamp\", \"ex:seen\", true) :- \"ex:lit\"(\"ex:lamp\", true).");
        board.start("off", """
                hold("ex:room", "ex:dark", true) :- not "ex:lit"("ex:lamp", true), not "ex:day"("ex:room", true).
                """);

        await().untilAsserted(() -> assertThat(board.report("on").problems())
                .singleElement()
                .asString()
                .contains("loop", "with those of off", "flip \"ex:lit\" of \"ex:lamp\""));
        assertThat(board.report("on").state()).isEqualTo("looping");
        assertThat(board.report("bystander").problems()).isEmpty();

        board.put("ex:room ex:day true");
        await().until(() -> board.report("on").problems().isEmpty());
    }

    @Test
    void countingWithoutEndIsReported() throws IOException {
        board.start("count", """
                hold("ex:c", "ex:is", N + 1) :- held("ex:c", "ex:is", N).
                hold("ex:c", "ex:is", 0) :- not held("ex:c", "ex:is", _).
                """, kp -> kp.maxChain(100).lease(Duration.ofSeconds(10)));

        await().until(() -> board.report("count").state().equals("looping"));
        assertThat(board.report("count").problems()).singleElement().asString().contains("more than 100 steps");
    }

    @Test
    void followingASwitchThatKeepsFlippingIsNoLoop() throws IOException {
        board.start("lamp", """
                hold("ex:lamp", "ex:lit", State) :- "ex:on"("ex:switch", State).
                hold("ex:lamp", "ex:was", State) :- held("ex:lamp", "ex:lit", State).
                """, kp -> kp.maxChain(100));
        for (int flips = 0; flips <= 150; flips++) {
            board.set("ex:switch ex:on " + (flips % 2 == 0));
        }

        assertThat(board.settled("ex:was")).containsExactly("ex:lamp true");
        assertThat(board.log).isEmpty();
    }
}
