package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.chalkspace.kp.why.Narrator;
import org.chalkspace.kp.why.Reasons;
import org.junit.jupiter.api.Test;

class WishesTest extends OnLiveBoard {
    private static final String RULES = """
            #include <wishes>.
            wish(motion, "dev:lamp", "set:state", "ON", 1) :- "prop:occupancy"("dev:sensor", true).
            wish(motion, "dev:lamp", "set:brightness", 200, 1) :- "prop:occupancy"("dev:sensor", true).
            wish(film, "dev:lamp", "set:state", "OFF", 2.5) :- "prop:playing"("dev:tv", true).
            """;

    @Test
    void greatestPriorityGivesTheOneCommandAndWhyNamesOnlyIt() throws IOException {
        board.start("home", RULES);
        board.putAs("sensor", "dev:sensor prop:occupancy true");
        assertThat(board.settled("set:state")).containsExactly("dev:lamp \"ON\"");
        assertThat(board.settled("set:brightness")).containsExactly("dev:lamp 200");

        board.putAs("tv", "dev:tv prop:playing true");

        assertThat(board.settled("set:state")).containsExactly("dev:lamp \"OFF\"");
        assertThat(board.settled("set:brightness")).isEmpty();
        Reasons reasons = board.why(board.admin, "set:state").get(0);
        assertThat(reasons.contributors()).containsExactly("tv");
        var story = new StringWriter();
        new Narrator(LiveBoard.PREFIXES).tell(reasons).printText(new PrintWriter(story));
        assertThat(story.toString()).contains("granted(film,").doesNotContain("motion");
    }

    @Test
    void tieGoesToTheFirstNameAndThenTheLeastValue() throws IOException {
        board.start("home", """
                #include <wishes>.
                wish(reading, "dev:lamp", "set:brightness", 10, 1).
                wish(dinner, "dev:lamp", "set:brightness", (90; 80), 1.0).
                wish(broken, "dev:lamp", "set:brightness", 0, ("high"; high)).
                """);

        assertThat(board.settled("set:brightness")).containsExactly("dev:lamp 80");
    }

    @Test
    void wishOnTheBoardCompetesWithThoseOfRules() throws IOException {
        board.start("home", RULES);
        board.put("ex:nap chalk:wishesFor dev:lamp ; chalk:setting set:state ; chalk:value \"OFF\"");
        assertThat(board.settled("set:state")).containsExactly("dev:lamp \"OFF\"");

        board.put("dev:sensor prop:occupancy true");
        assertThat(board.settled("set:state")).containsExactly("dev:lamp \"ON\"");

        board.put("ex:nap chalk:priority 3");
        assertThat(board.settled("set:state")).containsExactly("dev:lamp \"OFF\"");
    }
}
