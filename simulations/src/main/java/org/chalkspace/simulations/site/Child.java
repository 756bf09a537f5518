package org.chalkspace.simulations.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.jspecify.annotations.Nullable;

/** A long-running {@code chalk} command. What it says before it is ready is kept back, to explain a failed start. */
public final class Child {
    /** What a child prints, for each byte on its standard input, once it has acted on the time that its clock shows. */
    public static final String CAUGHT_UP = "caught up";

    private static final int EXIT_REFUSED = 2;
    private static final long SECONDS_TO_STOP = 10;

    private final String name;
    private final Consumer<String> log;
    private final Process process;
    private final List<String> keptBack = new ArrayList<>();
    private final CompletableFuture<String> ready = new CompletableFuture<>();
    private final CompletableFuture<RuntimeException> ended;
    private final AtomicInteger unanswered = new AtomicInteger();
    private volatile boolean muted;

    public Child(String name, Launcher launcher, Path folder, List<String> arguments) throws IOException {
        this(name, launcher, folder, arguments, null);
    }

    Child(String name, Launcher launcher, Path folder, List<String> arguments, @Nullable StillClock clock)
            throws IOException {
        this.name = name;
        log = launcher.log();
        List<String> command = new ArrayList<>(launcher.command());
        command.addAll(arguments);
        var builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment()
                .compute(
                        StillClock.VARIABLE,
                        (variable, inherited) ->
                                clock == null ? null : clock.file().toString());
        process = builder.start();
        CompletableFuture<Void> output = read(process.inputReader(UTF_8), this::printed);
        CompletableFuture<Void> errors = read(process.errorReader(UTF_8), this::complained);
        ended = CompletableFuture.allOf(output, errors, process.onExit()).handle((done, failure) -> explainEnd());
    }

    /** Completes with the line that says so. */
    public CompletableFuture<String> ready() {
        return ready;
    }

    /** Completes with the reason, however the process ends. */
    public CompletableFuture<RuntimeException> ended() {
        return ended;
    }

    String name() {
        return name;
    }

    /** Tells it that its clock has moved. */
    void nudge() {
        unanswered.incrementAndGet();
        try {
            process.getOutputStream().write('\n');
            process.getOutputStream().flush();
        } catch (IOException gone) {
            // It is ending, and ended() will say why.
        }
    }

    boolean isBehindTheClock() {
        return unanswered.get() > 0;
    }

    /** What it says from now on is only about being stopped. */
    public void mute() {
        muted = true;
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    public void askToStop() {
        process.toHandle().destroy();
    }

    public void awaitStop() {
        process.onExit()
                .completeOnTimeout(process, SECONDS_TO_STOP, TimeUnit.SECONDS)
                .join()
                .destroyForcibly()
                .onExit()
                .join();
    }

    private synchronized void printed(String line) {
        if (line.equals(CAUGHT_UP)) {
            unanswered.decrementAndGet();
        } else if (line.startsWith("ready") && !ready.isDone()) {
            keptBack.forEach(this::forward);
            keptBack.clear();
            ready.complete(line);
        }
    }

    private synchronized void complained(String line) {
        if (ready.isDone()) {
            forward(line);
        } else {
            keptBack.add(line.replaceFirst("^chalk: ", ""));
        }
    }

    private void forward(String line) {
        if (!muted) {
            log.accept(name + ": " + line);
        }
    }

    private synchronized RuntimeException explainEnd() {
        int status = process.exitValue();
        String reason =
                name + (keptBack.isEmpty() ? " ended with status " + status : ": " + String.join("\n", keptBack));
        return status == EXIT_REFUSED ? new RefusedException(reason) : new UnreachableException(reason);
    }

    private static CompletableFuture<Void> read(BufferedReader stream, Consumer<String> lines) {
        return CompletableFuture.runAsync(
                () -> {
                    try (stream) {
                        stream.lines().forEach(lines);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                task -> {
                    Thread thread = new Thread(task, "chalk-child-output");
                    thread.setDaemon(true);
                    thread.start();
                });
    }
}
