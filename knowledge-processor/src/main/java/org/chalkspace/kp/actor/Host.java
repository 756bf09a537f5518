package org.chalkspace.kp.actor;

import akka.actor.typed.ActorSystem;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CompletableFuture;
import org.chalkspace.kp.step.Health;
import org.chalkspace.kp.step.Settings;
import org.chalkspace.protocol.Client;

/** The actor system of one KP. It takes no settings from the application around it, and leaves the JVM's end to it. */
public final class Host {
    private static final Config CONFIG =
            ConfigFactory.parseString("""
            akka {
              loglevel = OFF
              stdout-loglevel = OFF
              log-dead-letters = off
              jvm-exit-on-fatal-error = off
              coordinated-shutdown.run-by-jvm-shutdown-hook = off
              # The timer's thread wakes on every tick, even while the KP is idle.
              scheduler.tick-duration = 100ms
              actor.default-dispatcher {
                executor = thread-pool-executor
                thread-pool-executor.fixed-pool-size = 1
                shutdown-timeout = 100ms
              }
              actor.internal-dispatcher.shutdown-timeout = 100ms
            }
            """).withFallback(ConfigFactory.defaultReference(Host.class.getClassLoader()));

    private final ActorSystem<ProcessorActor.Wake> system;

    public Host(Client client, Settings settings, Health health) {
        system = ActorSystem.create(ProcessorActor.create(client, settings, health), "kp", CONFIG);
    }

    public CompletableFuture<?> ended() {
        return system.getWhenTerminated().toCompletableFuture();
    }

    /** Has the actor look at its clock, without waiting for its timer. */
    public void wake() {
        system.tell(ProcessorActor.Wake.EVENTS);
    }

    /** Ends the actor once its present step is over. */
    public void stop() {
        system.terminate();
    }
}
