package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;

/** Runs once after a build, so that the JVM can archive the classes that short commands load. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        run("", "--help");
        Path folder = Files.createTempDirectory("chalk-rehearsal");
        try (Node node = Node.start(NodeOptions.inFolder(folder))) {
            String url = "--url=" + node.url();
            run("[] a chalk:Example ; rdf:value 1, 'one'@en .", "put", "-", url);
            run("", "get", "_", "a", "chalk:Example", url);
            run("", "get", "--format=json", url);
            run("", "status", url);
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        System.exit(Exit.SUCCESS);
    }

    private static void run(String input, String... arguments) {
        Terminal system = Terminal.system();
        Main.run(new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), system.out(), system.err()), arguments);
    }
}
