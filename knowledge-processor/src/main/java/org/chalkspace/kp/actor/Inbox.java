package org.chalkspace.kp.actor;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;

/** Gathers events from any thread, and rings once for each batch, so that a flood of changes makes one step. */
final class Inbox implements Executor {
    private final Runnable bell;
    private Queue<Runnable> events = new ArrayDeque<>();

    Inbox(Runnable bell) {
        this.bell = bell;
    }

    @Override
    public synchronized void execute(Runnable event) {
        events.add(event);
        if (events.size() == 1) {
            bell.run();
        }
    }

    /** Runs the events that have come so far. Each is let go at once, since a batch can fill much of the heap. */
    void runAll() {
        for (Queue<Runnable> batch = takeAll(); !batch.isEmpty(); ) {
            batch.remove().run();
        }
    }

    private synchronized Queue<Runnable> takeAll() {
        Queue<Runnable> taken = events;
        events = new ArrayDeque<>();
        return taken;
    }
}
