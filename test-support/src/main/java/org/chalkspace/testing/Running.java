package org.chalkspace.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A child process of a test. Its streams are files, so that it never blocks on a full pipe. */
public final class Running implements AutoCloseable {
    /** Generous, because it only bounds a test that has already gone wrong. */
    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final Process process;
    private final Path folder;

    private Running(Process process, Path folder) {
        this.process = process;
        this.folder = folder;
    }

    public static Running start(List<String> command, String input) {
        return start(command, input, Map.of());
    }

    /** The variables are added to the environment. */
    public static Running start(List<String> command, String input, Map<String, String> variables) {
        try {
            Path folder = Files.createTempDirectory("chalk-process");
            var builder = new ProcessBuilder(command);
            builder.environment().putAll(variables);
            Process process = builder.redirectInput(
                            Files.writeString(folder.resolve("in"), input).toFile())
                    .redirectOutput(folder.resolve("out").toFile())
                    .redirectError(folder.resolve("err").toFile())
                    .start();
            return new Running(process, folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public long pid() {
        return process.pid();
    }

    public String out() {
        return read("out");
    }

    public String err() {
        return read("err");
    }

    /** Waits for a line of standard output, and returns the first that passes the test. */
    public String awaitLine(Predicate<String> wanted) {
        return awaitLine("out", wanted);
    }

    /** The same, of standard error. */
    public String awaitErrorLine(Predicate<String> wanted) {
        return awaitLine("err", wanted);
    }

    private String awaitLine(String stream, Predicate<String> wanted) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean ended = endsWithin(Duration.ofMillis(20));
            String text = read(stream);
            Optional<String> line = text.substring(0, text.lastIndexOf('\n') + 1)
                    .lines()
                    .filter(wanted)
                    .findFirst();
            if (line.isPresent()) {
                return line.get();
            }
            if (ended || System.nanoTime() - deadline > 0) {
                return fail("the awaited line did not come:\n" + out() + err());
            }
        }
    }

    public Finished awaitExit() {
        if (!endsWithin(PATIENCE)) {
            fail("the process did not end:\n" + out() + err());
        }
        return new Finished(process.exitValue(), out(), err());
    }

    /** Sends SIGTERM and waits for the end. */
    public Finished terminate() {
        process.destroy();
        return awaitExit();
    }

    /** Sends SIGKILL to the process and its children, and waits for the end. */
    public void kill() {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly().onExit().join();
        children.forEach(ProcessHandle::destroyForcibly);
    }

    @Override
    public void close() {
        kill();
        try {
            for (String name : List.of("in", "out", "err", "")) {
                Files.deleteIfExists(folder.resolve(name));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private boolean endsWithin(Duration time) {
        try {
            return process.waitFor(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private String read(String name) {
        try {
            return new String(Files.readAllBytes(folder.resolve(name)), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
