package org.chalkspace.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real broker on free ports of the loopback address. It forgets its retained messages when it stops. */
public final class Mosquitto implements AutoCloseable {
    private final OutsideProgram program = OutsideProgram.require("mosquitto");
    private final int port = FreePorts.next();
    private final Path config;
    private Running process;

    /** Starts it with a listener that is open to all. Further lines of configuration may add others. */
    public Mosquitto(Path folder, String... more) {
        List<String> lines = new ArrayList<>(List.of(
                "per_listener_settings true",
                // Started by root, it would become a user who cannot read the test's files.
                "user " + System.getProperty("user.name"),
                "set_tcp_nodelay true",
                "listener " + port + " 127.0.0.1",
                "allow_anonymous true"));
        lines.addAll(List.of(more));
        try {
            config = Files.write(folder.resolve("mosquitto" + port + ".conf"), lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        process = launch();
    }

    /** Writes a file for the option {@code password_file}. */
    public static Path passwordFile(Path folder, String user, String password) {
        Path file = folder.resolve("passwd");
        Finished made = OutsideProgram.require("mosquitto_passwd").run("", "-c", "-b", file.toString(), user, password);
        assertEquals(0, made.status(), made.err());
        return file;
    }

    private Running launch() {
        Running started = program.start("-c", config.toString());
        started.awaitErrorLine(line -> line.endsWith(" running"));
        return started;
    }

    public int port() {
        return port;
    }

    public String url() {
        return "mqtt://127.0.0.1:" + port;
    }

    /** Starts it again on the same ports, after {@link #close}. */
    public void start() {
        process = launch();
    }

    @Override
    public void close() {
        process.close();
    }
}
