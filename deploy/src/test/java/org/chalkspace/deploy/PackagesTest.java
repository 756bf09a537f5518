package org.chalkspace.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** Unpacks the three packages outside the checkout, and uses them as their users do. */
@Execution(CONCURRENT)
class PackagesTest {
    private static final String VERSION = System.getProperty("chalkspace.version");
    private static final String NO_CACHE = "";

    @TempDir
    static Path scratch;

    private static Path full;
    private static Path small;

    @BeforeAll
    static void unpackTarballs() throws IOException {
        full = untar("chalkspace-" + VERSION, scratch.resolve("my tools"));
        small = untar("chalkspace-kp-" + VERSION, scratch);
    }

    @Test
    void tarballRunsFromAPathWithASpaceThroughAChainOfLinks() throws IOException {
        Files.createSymbolicLink(scratch.resolve("folder"), full.resolve("bin"));
        Path link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("folder/chalk"));

        assertThat(succeed(chalk(link, NO_CACHE, "--version"))).isEqualTo("chalk " + VERSION + "\n");
        assertThat(full.resolve("simulations/car/drive.scenario")).exists();
        assertThat(full.resolve("simulations/src")).doesNotExist();
    }

    @Test
    void smallTarballRunsAKpWithALibraryOnTheFullOnesNode() throws IOException {
        Path rules = Files.writeString(
                scratch.resolve("lamp.lp"), "#include <wishes>. wish(always, \"dev:lamp\", \"set:state\", \"ON\", 1).");
        String data = "--data=" + scratch.resolve("data");
        try (var node = Running.start(chalk(full.resolve("bin/chalk"), NO_CACHE, "serve", "--port=0", data), "")) {
            String url =
                    "--url=" + node.awaitLine(line -> line.startsWith("ready")).split(" ", -1)[1];
            try (var kp = Running.start(smallChalk("kp", rules.toString(), "--name=lamp", url), "")) {
                kp.awaitLine(line -> line.startsWith("ready"));

                assertThat(succeed(smallChalk("get", "_", "set:state", url))).contains("dev:lamp", "\"ON\"");
            }
        }
    }

    @Test
    void smallTarballSaysWhatItLacks() throws IOException {
        Finished serve = run(smallChalk("serve", "--port=0"), "");

        assertThat(names(small.resolve("lib")))
                .noneMatch(name -> name.matches(".*(z3|ratis|vertx|netty|broker|junit).*"));
        assertThat(serve.status()).isEqualTo(2);
        assertThat(serve.err()).contains("\"serve\" is not in this package");
        // The help text loads every command that it lists.
        assertThat(succeed(smallChalk("--help")))
                .contains("\n  kp ", "The full one adds:")
                .doesNotContain("\n  serve ");
    }

    @Test
    void smallTarballSolvesFuzzyRulesUnlessTheyNeedZ3() {
        Finished layered = run(smallChalk("solve", "--fuzzy", "-"), "a :- 0.25. b :- not a.");
        Finished cyclic = run(smallChalk("solve", "--fuzzy", "-"), "a :- not b. b :- not a. 0.3 :- a. 0.7 :- b.");

        assertThat(layered.out()).contains("0.75");
        assertThat(cyclic.status()).isNotZero();
        assertThat(cyclic.err()).contains("needs Z3, which is not installed");
    }

    @Test
    @Thorough
    void launcherMakesAnArchiveOnceAndDropsItWhenAJarIsReplaced() throws IOException {
        Path home = untar("chalkspace-kp-" + VERSION, scratch.resolve("upgraded"));
        Path launcher = home.resolve("bin/chalk");
        String cache = scratch.resolve("cache").toString();
        // Archiving every class that the rehearsal loads would take ten seconds.
        Path fewClasses = Files.writeString(scratch.resolve("classes"), "org/chalkspace/cli/Main\n");

        Finished first = run(
                chalk(launcher, cache, "solve", "-"),
                "a.",
                Map.of("_JAVA_OPTIONS", "-XX:SharedClassListFile=" + fewClasses));
        Finished second = run(chalk(launcher, cache, "--prepare"), "");

        assertThat(first.out()).contains("SATISFIABLE");
        assertThat(first.err()).contains("archiving classes");
        assertThat(second.out()).endsWith("classes.jsa\n");
        assertThat(second.err()).isEmpty();
        assertThat(succeed(chalkWithJava("-Xlog:class+load", launcher, cache, "--version")))
                .contains("org.chalkspace.cli.Main source: shared objects file");

        Files.setLastModifiedTime(home.resolve("lib/chalkspace-protocol-" + VERSION + ".jar"), FileTime.fromMillis(0));

        assertThat(succeed(chalkWithJava("-XX:+PrintCommandLineFlags", launcher, cache, "--version")))
                .contains("UseSerialGC")
                .doesNotContain("SharedArchiveFile");
    }

    @Test
    void debianPackageHasTheTarballsProgramAndHardenedUnits() throws IOException {
        String dpkg = OutsideProgram.require("dpkg-deb").path().toString();
        String deb = built("chalkspace_" + VERSION + "_all.deb");
        Path root = scratch.resolve("root");
        succeed(List.of(dpkg, "--raw-extract", deb, root.toString()));

        assertThat(succeed(chalk(root.resolve("usr/bin/chalk"), NO_CACHE, "--version")))
                .contains(VERSION);
        assertThat(names(root.resolve("usr/share/chalkspace/lib"))).isEqualTo(names(full.resolve("lib")));
        assertThat(root.resolve("usr/share/bash-completion/completions/chalk"))
                .content()
                .contains("--peers");
        assertThat(root.resolve("usr/share/zsh/vendor-completions/_chalk"))
                .content()
                .startsWith("#compdef chalk");
        assertThat(root.resolve("usr/share/chalkspace/docs/install.md")).exists();
        assertThat(root.resolve("DEBIAN/conffiles")).content().contains("/etc/chalkspace/bridge.conf");
        assertThat(Files.getPosixFilePermissions(root.resolve("etc/chalkspace/bridge.conf")))
                .allMatch(permission -> permission.name().startsWith("OWNER"));

        String analyze = OutsideProgram.require("systemd-analyze").path().toString();
        for (String unit : List.of("node", "kp@", "bridge", "site")) {
            Path file = root.resolve("lib/systemd/system/chalkspace-" + unit + ".service");
            succeed(List.of(analyze, "security", "--offline=true", "--threshold=15", file.toString()));
        }
    }

    private static Path untar(String name, Path into) throws IOException {
        String tar = OutsideProgram.require("tar").path().toString();
        succeed(List.of(
                tar,
                "-xzf",
                built(name + ".tar.gz"),
                "-C",
                Files.createDirectories(into).toString()));
        return into.resolve(name);
    }

    private static String built(String file) {
        return Checkout.path("target").resolve(file).toString();
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    private static List<String> smallChalk(String... arguments) {
        return chalk(small.resolve("bin/chalk"), NO_CACHE, arguments);
    }

    private static List<String> chalk(Path launcher, String cache, String... arguments) {
        return chalkWithJava("", launcher, cache, arguments);
    }

    private static List<String> chalkWithJava(String options, Path launcher, String cache, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "CHALK_JAVA_OPTS=-XX:TieredStopAtLevel=1 " + options,
                "CHALK_CACHE=" + cache,
                launcher.toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    private static Finished run(List<String> command, String input) {
        return run(command, input, Map.of());
    }

    private static Finished run(List<String> command, String input, Map<String, String> variables) {
        try (Running running = Running.start(command, input, variables)) {
            return running.awaitExit();
        }
    }

    private static String succeed(List<String> command) {
        Finished finished = run(command, "");
        assertThat(finished.status()).as("%s: %s", command, finished).isZero();
        return finished.out();
    }
}
