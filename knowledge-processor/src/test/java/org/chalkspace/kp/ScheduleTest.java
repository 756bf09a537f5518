package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;

/** In Helsinki, the clocks go from 03:00 to 04:00 on 28 March 2027, and from 04:00 to 03:00 on 31 October. */
class ScheduleTest extends OnTimedBoard {
    private static final String LOG = """
            #include <schedule>.
            i(Name, "ex:fired", Now) :- due(Name), now(Now).
            hold(Name, "ex:on", true) :- during(Name).
            """;

    @Test
    void timeThatIsLeftOutInSpringFiresAsTheClockJumpsEvenWithNoCatchingUp() throws IOException {
        jumpTo("2027-03-28T02:50+02:00");
        start(LOG + "daily(\"ex:a\", 3, 30). catch_up(\"ex:a\", 0).");

        passInTens(9);
        jumpTo("2027-03-29T03:30+03:00");

        assertThat(firings()).containsExactly("2027-03-28T04:00+03:00", "2027-03-29T03:30+03:00");
    }

    @Test
    void timeThatComesTwiceInAutumnFiresOnceEvenAcrossARestart() throws IOException {
        jumpTo("2027-10-31T03:20+03:00");
        start(LOG + "daily(\"ex:a\", 3, 30).");

        passInTens(3);
        stop();
        jumpTo("2027-10-31T03:20+02:00");
        restart();
        passInTens(6);
        jumpTo("2027-11-01T03:30+02:00");

        assertThat(firings()).containsExactly("2027-10-31T03:30+03:00", "2027-11-01T03:30+02:00");
    }

    @Test
    void periodNeitherStopsNorStartsAgainInTheHourThatComesTwice() throws IOException {
        jumpTo("2027-10-31T03:20+03:00");
        start(LOG + "period(\"ex:ending\", 22, 0, 3, 30). period(\"ex:starting\", 3, 30, 6, 0).");
        assertThat(board.settled("ex:on")).containsExactly("ex:ending true");

        for (int tens = 0; tens < 12; tens++) {
            passInTens(1);
            assertThat(board.settled("ex:on")).containsExactly("ex:starting true");
        }
        jumpTo("2027-10-31T06:00+02:00");
        assertThat(board.settled("ex:on")).isEmpty();
    }

    @Test
    void kpThatWasDownCatchesUpWithinAnHourAndNoLater() throws IOException {
        start(LOG + "daily(\"ex:a\", 23, 30).");

        for (String back : List.of("2027-01-12T00:30+02:00", "2027-01-13T00:31+02:00", "2027-01-20T23:40+02:00")) {
            stop();
            jumpTo(back);
            restart();
        }

        assertThat(firings()).containsExactly("2027-01-12T00:30+02:00", "2027-01-20T23:40+02:00");
    }

    @Test
    void newScheduleOwesNothingFromBeforeItsFirstMinute() throws IOException {
        jumpTo("2027-01-11T07:00:20+02:00");
        start(LOG + "daily(\"ex:past\", 6, 59). daily(\"ex:present\", 7, 0).");
        pass(Duration.ofSeconds(1));

        assertThat(board.settled("ex:fired")).singleElement().asString().startsWith("ex:present");
    }

    @Test
    void weekdayIsThatOfTheStart() throws IOException {
        start(LOG
                + "daily(\"ex:a\", 23, 50). period(\"ex:night\", 22, 0, 6, 0). only_on((\"ex:a\"; \"ex:night\"), 5).");

        jumpTo("2027-01-15T00:10+02:00");
        assertThat(board.settled("ex:on")).isEmpty();
        jumpTo("2027-01-16T00:10+02:00");
        assertThat(board.settled("ex:on")).containsExactly("ex:night true");
        jumpTo("2027-01-16T23:50+02:00");
        assertThat(board.settled("ex:on")).isEmpty();
        assertThat(firings()).containsExactly("2027-01-16T00:10+02:00");
    }

    @Test
    void clockThatWasWrongNeitherRepeatsNorSilencesASchedule() throws IOException {
        start(LOG + "daily(\"ex:a\", 12, 0).");

        jumpTo("2026-06-01T12:10+03:00");
        jumpTo("2027-01-11T12:05+02:00");
        jumpTo("2038-01-01T20:00+02:00");
        jumpTo("2027-01-12T12:00+02:00");

        assertThat(firings()).containsExactly("2027-01-11T12:00+02:00", "2027-01-12T12:00+02:00");
    }

    private void passInTens(int count) {
        for (int i = 0; i < count; i++) {
            pass(Duration.ofMinutes(10));
        }
    }

    private List<String> firings() {
        return board.settled("ex:fired").stream()
                .map(firing -> Instant.ofEpochSecond(Long.parseLong(firing.replaceFirst(".* ", ""))))
                .map(time -> time.atZone(ZoneId.of("Europe/Helsinki"))
                        .toOffsetDateTime()
                        .toString())
                .toList();
    }
}
