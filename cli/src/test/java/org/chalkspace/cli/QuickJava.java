package org.chalkspace.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Running;

/** Starts Java with an archive of classes, as the launchers do. Without one, starting would be most of the tests' time. */
final class QuickJava {
    private static final List<String> ENTRIES =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
    private static final List<String> JARS =
            ENTRIES.stream().filter(QuickJava::isJar).toList();

    /** Only jars can be archived, and they must come first. */
    private static final String CLASS_PATH = String.join(
            File.pathSeparator,
            Stream.concat(JARS.stream(), ENTRIES.stream().filter(entry -> !isJar(entry)))
                    .toList());

    private static List<String> prefix;

    private QuickJava() {}

    /** The command that runs {@code chalk}. */
    static synchronized List<String> chalk() {
        if (prefix == null) {
            prefix = java("-XX:SharedArchiveFile=" + archive(), "-cp", CLASS_PATH, Main.class.getName());
        }
        return prefix;
    }

    private static boolean isJar(String entry) {
        return entry.endsWith(".jar");
    }

    /** The JVMs that share the tests also share the archive, until a jar changes. */
    private static Path archive() {
        Path archive = Path.of("target", "test-classes.jsa").toAbsolutePath();
        Path list = archive.resolveSibling("test-classes.list");
        try {
            Files.createDirectories(archive.getParent());
            try (var channel = FileChannel.open(archive.resolveSibling("test-classes.lock"), CREATE, WRITE);
                    FileLock unused = channel.lock()) {
                long made = archive.toFile().lastModified();
                if (JARS.stream().anyMatch(jar -> new File(jar).lastModified() > made)) {
                    run("-XX:DumpLoadedClassList=" + list, "-cp", CLASS_PATH, Rehearsal.class.getName());
                    Files.deleteIfExists(archive);
                    run(
                            "-Xshare:dump",
                            "-XX:SharedClassListFile=" + list,
                            "-XX:SharedArchiveFile=" + archive,
                            "-cp",
                            String.join(File.pathSeparator, JARS));
                }
            }
            return archive;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void run(String... arguments) {
        try (Running java = Running.start(java(arguments), "")) {
            Finished finished = java.awaitExit();
            assertThat(finished.status()).as(finished.err()).isZero();
        }
    }

    private static List<String> java(String... arguments) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return Stream.concat(
                        Stream.of(
                                java,
                                "-Xlog:disable",
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-XX:-UsePerfData",
                                "-XX:+UnlockDiagnosticVMOptions",
                                "-XX:-BytecodeVerificationRemote"),
                        Stream.of(arguments))
                .toList();
    }
}
