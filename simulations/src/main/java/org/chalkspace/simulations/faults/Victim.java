package org.chalkspace.simulations.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.chalkspace.protocol.UnreachableException;
import org.jspecify.annotations.Nullable;

/** A long-running {@code chalk} command that is killed, paused and started again. Its errors gather in NAME.log. */
final class Victim implements AutoCloseable {
    private final String name;
    private final List<String> command;
    private final Path output;
    private final Path errors;
    private volatile @Nullable Process process;

    Victim(String name, List<String> command, Path folder) {
        this.name = name;
        this.command = List.copyOf(command);
        output = folder.resolve(name + ".out");
        errors = folder.resolve(name + ".log");
    }

    String name() {
        return name;
    }

    long pid() {
        return running().pid();
    }

    void start() throws IOException {
        process = new ProcessBuilder(command)
                .redirectOutput(output.toFile())
                .redirectError(Redirect.appendTo(errors.toFile()))
                .start();
    }

    /** Gives the line that says so. */
    String awaitReady() throws InterruptedException {
        Patience.await(name + " to be ready", () -> {
            requireAlive();
            return readyLine().isPresent();
        });
        return readyLine().orElseThrow();
    }

    void requireAlive() {
        if (!running().isAlive()) {
            throw new UnreachableException(
                    name + " ended by itself, with status " + running().exitValue() + ": see " + errors);
        }
    }

    void pause() throws IOException, InterruptedException {
        Tool.run("", "sh", "-c", "kill -STOP " + pid());
    }

    void resume() throws IOException, InterruptedException {
        Tool.run("", "sh", "-c", "kill -CONT " + pid());
    }

    /** Sends SIGKILL, which also ends one that is paused. */
    @Override
    public void close() {
        Process last = process;
        if (last != null) {
            last.toHandle().destroyForcibly();
            last.onExit().join();
        }
    }

    private Optional<String> readyLine() {
        try {
            return Optional.of(Files.readString(output))
                    .filter(text -> text.startsWith("ready") && text.contains("\n"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Process running() {
        return Optional.ofNullable(process).orElseThrow();
    }
}
