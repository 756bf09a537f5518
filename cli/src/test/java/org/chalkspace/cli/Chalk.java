package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Running;

/** Runs {@code chalk} for a test: short commands in this JVM, long-running ones as processes. */
final class Chalk {
    private Chalk() {}

    static Finished run(String... arguments) {
        return pipe("", arguments);
    }

    static Finished pipe(String input, String... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        var terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)), new PrintWriter(out), new PrintWriter(err));
        int status = Main.run(terminal, arguments);
        return new Finished(status, out.toString(), err.toString());
    }

    static Running start(String... arguments) {
        return start(Map.of(), arguments);
    }

    static Running start(Map<String, String> environment, String... arguments) {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        return Running.start(command, "", environment);
    }
}
