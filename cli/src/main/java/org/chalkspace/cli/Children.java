package org.chalkspace.cli;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.chalkspace.simulations.site.Child;
import org.chalkspace.simulations.site.Launcher;
import org.chalkspace.simulations.site.StillClock;

/** Starts {@code chalk} as a child that ends with its parent, however the parent ends. */
public final class Children {
    private Children() {}

    /** The child's entry point. The parent holds the other end of its standard input. */
    public static void main(String[] arguments) throws IOException {
        String clockFile = System.getenv(StillClock.VARIABLE);
        if (clockFile != null) {
            ProcessClock.simulate(StillClock.open(Path.of(clockFile)));
        }
        Thread watch = new Thread(Children::followParent, "chalk-parent");
        watch.setDaemon(true);
        watch.start();
        Main.main(arguments);
    }

    private static void followParent() {
        int status = Exit.SUCCESS;
        try {
            while (System.in.read() >= 0) {
                var unused = ProcessClock.catchUp().thenRun(() -> System.out.println(Child.CAUGHT_UP));
            }
        } catch (IOException broken) {
            status = Exit.UNKNOWN;
        }
        System.exit(status);
    }

    /** Children get this JVM's classes and tuning, and the given options, but no agent such as a debugger. */
    static Launcher launcher(Terminal terminal, String... javaOptions) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-X") || option.startsWith("-D"))
                .forEach(command::add);
        command.addAll(List.of(javaOptions));
        String classPath = Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getProperty("java.class.path"))
                .map(entry -> new File(entry).getAbsolutePath())
                .collect(joining(File.pathSeparator));
        command.addAll(List.of("-cp", classPath, Children.class.getName()));
        return new Launcher(command, terminal.err()::println);
    }
}
