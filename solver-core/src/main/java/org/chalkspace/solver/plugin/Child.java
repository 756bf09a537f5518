package org.chalkspace.solver.plugin;

import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A plugin's running process. It is killed if it keeps a thread waiting too long, or if that thread is interrupted. */
final class Child implements AutoCloseable {
    private static final long POLL_MILLIS = 50;
    private static final long EXIT_MILLIS = 1000;

    private record Wait(Thread thread, long start, Duration limit) {}

    private final Process process;
    private final DataInputStream replies;
    private volatile @Nullable Wait wait;
    private volatile @Nullable String killedBecause;

    Child(List<String> command) throws IOException {
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        replies = new DataInputStream(process.getInputStream());
        Thread watcher = new Thread(this::watch, "plugin watcher");
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Polling keeps timers and thread switches out of each call. */
    private void watch() {
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                Wait current = wait;
                if (current != null && current.thread().isInterrupted()) {
                    kill("was interrupted");
                } else if (current != null
                        && Duration.ofNanos(System.nanoTime() - current.start()).compareTo(current.limit()) > 0) {
                    kill("gave no answer within "
                            + BigDecimal.valueOf(current.limit().toMillis(), 3)
                                    .stripTrailingZeros()
                                    .toPlainString() + " s, and was stopped");
                }
            }
        } catch (InterruptedException interrupted) {
            kill("was interrupted");
        }
    }

    /**
     * Sends the request, if there is one, and returns the reply.
     *
     * @throws IOException with what became of the process, which is then gone
     */
    Frame exchange(@Nullable Frame request, Duration limit) throws IOException {
        wait = new Wait(Thread.currentThread(), System.nanoTime(), limit);
        try {
            if (request != null) {
                request.send(process.getOutputStream());
            }
            return Frame.receive(replies);
        } catch (IOException broken) {
            String fate = fate(broken);
            close();
            throw new IOException(fate, broken);
        } finally {
            wait = null;
        }
    }

    private String fate(IOException broken) {
        try {
            if (killedBecause == null && process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS) && killedBecause == null) {
                return "died with exit status " + process.exitValue();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        String reason = killedBecause;
        return reason != null
                ? reason
                : "broke off: " + Objects.requireNonNullElse(broken.getMessage(), "it closed its pipe");
    }

    boolean isAlive() {
        return killedBecause == null && process.isAlive();
    }

    private void kill(String reason) {
        killedBecause = reason;
        // A descendant that lived on could keep the pipe open.
        List<ProcessHandle> descendants = process.descendants().toList();
        process.toHandle().destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
    }

    /** An idle process sees its input end, and gets a moment to close its files. */
    @Override
    public void close() {
        try {
            if (wait == null) {
                process.getOutputStream().close();
                process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
            }
        } catch (IOException alreadyGone) {
            // It is killed below in any case.
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        if (process.isAlive()) {
            kill("was closed");
        }
    }
}
