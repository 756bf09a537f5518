package org.chalkspace.kp.actor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;

/** Gathers events from any thread, and rings once for each batch, so that a flood of changes makes one step. */
final class Inbox implements Executor {
    private final Runnable bell;
    private List<Runnable> events = new ArrayList<>();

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

    synchronized List<Runnable> takeAll() {
        List<Runnable> taken = events;
        events = new ArrayList<>();
        return taken;
    }
}
