package org.chalkspace.solver.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How to start the process for a plugin's file.
 *
 * @param greeting what the process needs before it can say hello
 */
record Launch(List<String> command, @Nullable Frame greeting) {
    /** Reads the greeting, which holds our Python sources, so that no file has to be written. */
    private static final String BOOTSTRAP = "import sys;"
            + "take=lambda:sys.stdin.buffer.read(int.from_bytes(sys.stdin.buffer.read(4),'big'));"
            + "sys.stdin.buffer.read(8);"
            + "exec(compile(take(),'<chalk host>','exec'),{'take':take})";

    static Launch of(Path file) throws IOException {
        if (!Files.exists(file)) {
            throw new NoSuchFileException(file.toString());
        }
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!Files.isRegularFile(file) || !(name.endsWith(".py") || name.endsWith(".jar"))) {
            throw new IOException(file + ": a plugin is a .jar or a .py file");
        }
        return name.endsWith(".py") ? python(file) : java(file);
    }

    private static Launch python(Path file) throws IOException {
        String python = Objects.requireNonNullElse(System.getenv("CHALK_PYTHON"), "python3");
        Frame sources = new Frame()
                .putText(resource("host.py"))
                .putText(resource("terms.py"))
                .putText(resource("dlvhex.py"));
        return new Launch(
                List.of(python, "-B", "-c", BOOTSTRAP, file.toAbsolutePath().toString()), sources);
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Launch.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Launch java(Path file) throws IOException {
        try {
            Path solver = Path.of(JarHost.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return new Launch(
                    List.of(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-XX:+UseSerialGC",
                            "-XX:-UsePerfData",
                            "-cp",
                            solver.toString(),
                            JarHost.class.getName(),
                            file.toAbsolutePath().toString()),
                    null);
        } catch (URISyntaxException | FileSystemNotFoundException | IllegalArgumentException hidden) {
            throw new IOException(file + ": cannot be started, since the solver's own jar is not a file", hidden);
        }
    }
}
