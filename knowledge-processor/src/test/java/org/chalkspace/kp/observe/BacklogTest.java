package org.chalkspace.kp.observe;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class BacklogTest {
    @Test
    void senderWaitsUntilTheReplicaHasCaughtUp() {
        var backlog = new Backlog(10, Duration.ofHours(1));
        backlog.arrive(500);
        var sender = new Thread(() -> backlog.arrive(1));
        sender.setDaemon(true);
        sender.start();

        await().until(() -> sender.getState() == Thread.State.TIMED_WAITING);
        backlog.leave(495);
        await().until(() -> !sender.isAlive());
    }
}
