package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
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

    /** For a command that starts children, which inherit its quick start. */
    static Finished runApart(String... arguments) {
        try (Running running = start(arguments)) {
            return running.awaitExit();
        }
    }

    static Running start(String... arguments) {
        return start(Map.of(), arguments);
    }

    static Running start(Map<String, String> environment, String... arguments) {
        var command = new ArrayList<>(QuickJava.chalk());
        command.addAll(List.of(arguments));
        return Running.start(command, "", environment);
    }
}
