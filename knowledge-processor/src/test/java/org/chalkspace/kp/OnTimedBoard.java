package org.chalkspace.kp;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.chalkspace.solver.Plugin;

/** A board with one KP in Helsinki, whose clock moves only when the test moves it. */
abstract class OnTimedBoard extends OnLiveBoard {
    private volatile Instant now = Instant.parse("2027-01-11T10:00:00Z");
    private KnowledgeProcessor kp;
    private String rules;
    private Plugin[] plugins;

    private final Clock clock = new Clock() {
        @Override
        public Instant instant() {
            return now;
        }

        @Override
        public ZoneId getZone() {
            return ZoneId.of("Europe/Helsinki");
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return Clock.fixed(now, zone);
        }
    };

    void start(String text, Plugin... loaded) throws IOException {
        plugins = loaded;
        rules = text;
        restart();
    }

    void stop() {
        board.settle();
        kp.close();
        kp = null;
    }

    void restart() throws IOException {
        kp = board.start(
                "home",
                KnowledgeProcessor.ofFiles(List.of(board.write("home", rules)), plugins)
                        .clock(clock));
        board.settle();
    }

    void jumpTo(String time) {
        pass(Duration.between(now, OffsetDateTime.parse(time).toInstant()));
    }

    /** In one jump. */
    void pass(Duration time) {
        board.settle();
        now = now.plus(time);
        if (kp != null) {
            kp.catchUp().orTimeout(30, TimeUnit.SECONDS).join();
        }
    }
}
