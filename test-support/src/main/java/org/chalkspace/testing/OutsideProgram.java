package org.chalkspace.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** A program such as clingo that a test needs and the build does not bring. */
public record OutsideProgram(Path path) {

    /** Finds the program on the PATH. Without it the calling test is skipped, except in CI, where it fails. */
    public static OutsideProgram require(String name) {
        String folders = Objects.requireNonNullElse(System.getenv("PATH"), "") + File.pathSeparator + "/usr/sbin";
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(folders)
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .map(OutsideProgram::new)
                .orElseGet(() -> missing(name + " is not installed"));
    }

    private static OutsideProgram missing(String message) {
        return "true".equals(System.getenv("CI")) ? fail(message) : abort(message);
    }

    /** Runs the program to its end, with the given text as its standard input. */
    public Finished run(String input, String... arguments) {
        try (Running running = Running.start(command(arguments), input)) {
            return running.awaitExit();
        }
    }

    /** Starts the program and leaves it running. */
    public Running start(String... arguments) {
        return Running.start(command(arguments), "");
    }

    private List<String> command(String... arguments) {
        List<String> command = new ArrayList<>(List.of(path.toString()));
        command.addAll(List.of(arguments));
        return command;
    }
}
