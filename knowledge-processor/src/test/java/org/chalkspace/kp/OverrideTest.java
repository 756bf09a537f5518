package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OverrideTest extends OnTimedBoard {
    private static final List<String> ON = List.of("dev:lamp \"ON\"");
    private static final List<String> OFF = List.of("dev:lamp \"OFF\"");

    @BeforeEach
    void startWithADarkEmptyRoom() throws IOException {
        board.put("dev:lamp prop:state \"OFF\" . dev:door prop:occupancy false . dev:sofa prop:presence false");
        start("""
                #include <wishes>.
                #include <override>.
                overridable("dev:lamp", 600).
                watches(("dev:door"; "dev:sofa"), "dev:lamp").
                wish(motion, "dev:lamp", "set:state", "ON", 1) :- "prop:occupancy"("dev:door", true).
                wish(idle, "dev:lamp", "set:state", "OFF", 0) :- "prop:occupancy"("dev:door", false).
                """);
        pass(Duration.ofMinutes(1));
    }

    @Test
    void lampStaysOffUntilEverySensorSaysThatTheRoomIsEmpty() {
        enter();
        report("dev:sofa prop:presence true");
        lampReports("OFF");
        assertThat(command()).isEmpty();

        report("dev:door prop:occupancy false");
        assertThat(command()).isEmpty();
        board.delete("dev:sofa prop:presence true");
        assertThat(command()).as("a silent sensor").isEmpty();

        report("dev:sofa prop:presence false");
        assertThat(command()).isEqualTo(OFF);
        report("dev:door prop:occupancy true");
        assertThat(command()).isEqualTo(ON);
    }

    @Test
    void overrideEndsOnTimeCountedFromTheLastSwitchingAndAcrossARestart() throws IOException {
        enter();
        lampReports("OFF");
        pass(Duration.ofSeconds(100));
        lampReports("ON");
        lampReports("OFF");
        stop();
        pass(Duration.ofSeconds(599));
        restart();
        assertThat(command()).isEmpty();

        pass(Duration.ofSeconds(1));

        assertThat(command()).isEqualTo(ON);
        assertThat(board.now("chalk:overriddenUntil")).isEmpty();
        assertThat(board.now("chalk:attended")).isEmpty();
    }

    @Test
    void personWhoIsQuickerThanTheSensorKeepsTheLight() {
        lampReports("ON");
        pass(Duration.ofSeconds(30));

        assertThat(command()).isEmpty();
    }

    @Test
    void echoesAreNoPersonEvenWhenTheyComeLate() {
        report("dev:door prop:occupancy true");
        pass(Duration.ofSeconds(5));
        assertThat(command()).as("before the echo").isEqualTo(ON);
        report("dev:door prop:occupancy false");
        pass(Duration.ofSeconds(9));

        lampReports("ON");
        assertThat(command()).isEqualTo(OFF);
        pass(Duration.ofMinutes(1));
        lampReports("OFF");
        assertThat(command()).isEqualTo(OFF);
    }

    @Test
    void echoThatComesWhileTheKpIsDownIsNoPerson() throws IOException {
        report("dev:door prop:occupancy true");
        report("dev:door prop:occupancy false");
        stop();
        lampReports("ON");
        pass(Duration.ofHours(1));
        restart();

        assertThat(command()).isEqualTo(OFF);
    }

    @Test
    void switchingWhileTheKpIsDownIsNoticed() throws IOException {
        enter();
        stop();
        lampReports("OFF");
        restart();

        assertThat(command()).isEmpty();
    }

    @Test
    void lampThatComesBackOnAfterAPowerCutIsSwitchedOff() {
        board.delete("dev:lamp prop:state \"OFF\"");
        board.settle();
        lampReports("ON");

        assertThat(command()).isEqualTo(OFF);
    }

    @Test
    void readingThatAnOfflineSensorLeftBehindDoesNotEmptyTheRoom() {
        enter();
        lampReports("OFF");
        report("dev:sofa chalk:availability 'offline' . dev:door prop:occupancy false");
        assertThat(command()).isEmpty();

        report("dev:sofa chalk:availability 'online'");
        assertThat(command()).isEqualTo(OFF);
    }

    @Test
    void offlineLampGetsItsCommandWhenItIsBackAndIsNotTakenForSwitched() {
        report("dev:lamp chalk:availability 'offline'");
        assertThat(command()).isEmpty();
        pass(Duration.ofMinutes(1));

        report("dev:lamp chalk:availability 'online' ; prop:state 'ON'");
        assertThat(command()).isEqualTo(OFF);
    }

    @Test
    void reportsThatDisagreeChangeNothing() {
        board.putAs("other", "dev:lamp prop:state \"ON\"");

        assertThat(command()).isEqualTo(OFF);
        assertThat(board.report("home").problems()).isEmpty();
    }

    private void enter() {
        report("dev:door prop:occupancy true");
        lampReports("ON");
        assertThat(command()).isEqualTo(ON);
    }

    private void lampReports(String state) {
        report("dev:lamp prop:state \"" + state + "\"");
    }

    private void report(String turtle) {
        board.set(turtle);
        board.settle();
    }

    private List<String> command() {
        return board.settled("set:state");
    }
}
