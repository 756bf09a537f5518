package org.chalkspace.kp.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.PreRestart;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import java.time.Duration;
import java.time.Instant;
import org.chalkspace.kp.step.Health;
import org.chalkspace.kp.step.Processor;
import org.chalkspace.kp.step.Settings;
import org.chalkspace.protocol.Client;

/** Gives a {@link Processor} its thread and its timer, and a fresh start after a crash. */
final class ProcessorActor extends AbstractBehavior<ProcessorActor.Wake> {
    private static final SupervisorStrategy RESTART = SupervisorStrategy.restartWithBackoff(
                    Duration.ofMillis(200), Duration.ofSeconds(10), 0.1)
            .withLoggingEnabled(false);

    /** Events are waiting, or a time has come. */
    enum Wake {
        EVENTS,
        ALARM
    }

    private final TimerScheduler<Wake> timers;
    private final Health health;
    private final Inbox inbox;
    private final Processor processor;
    private Instant alarm = Instant.MAX;

    static Behavior<Wake> create(Client client, Settings settings, Health health) {
        Behavior<Wake> actor = Behaviors.setup(context ->
                Behaviors.withTimers(timers -> new ProcessorActor(context, timers, client, settings, health)));
        return Behaviors.supervise(actor).onFailure(Crash.class, RESTART);
    }

    private ProcessorActor(
            ActorContext<Wake> context, TimerScheduler<Wake> timers, Client client, Settings settings, Health health) {
        super(context);
        this.timers = timers;
        this.health = health;
        ActorRef<Wake> self = context.getSelf();
        inbox = new Inbox(() -> self.tell(Wake.EVENTS));
        processor = new Processor(client, settings, inbox, health);
    }

    @Override
    public Receive<Wake> createReceive() {
        return newReceiveBuilder()
                .onMessage(Wake.class, this::wake)
                .onSignal(PreRestart.class, signal -> stop())
                .onSignal(PostStop.class, signal -> stop())
                .build();
    }

    private Behavior<Wake> wake(Wake reason) {
        if (reason == Wake.ALARM) {
            alarm = Instant.MAX;
        }
        try {
            inbox.runAll();
            wakeAt(processor.advance());
            return this;
        } catch (RuntimeException | AssertionError | StackOverflowError | OutOfMemoryError cause) {
            // Akka would take the last two as the end of the whole JVM.
            health.crashed(cause);
            throw new Crash(cause);
        }
    }

    private void wakeAt(Instant time) {
        if (time.isBefore(alarm)) {
            alarm = time;
            Duration wait = Duration.between(Instant.now(), time);
            timers.startSingleTimer(Wake.ALARM, wait.isNegative() ? Duration.ZERO : wait);
        }
    }

    private Behavior<Wake> stop() {
        processor.close();
        return this;
    }

    private static final class Crash extends RuntimeException {
        private static final long serialVersionUID = 1;

        Crash(Throwable cause) {
            super(cause);
        }
    }
}
