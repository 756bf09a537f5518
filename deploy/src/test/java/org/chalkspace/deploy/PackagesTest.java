package org.chalkspace.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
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
            String url = "--url=" + node.awaitLine(line -> line.startsWith("ready")).split(" ", -1)[1];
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
        assertThat(succeed(smallChalk("--help"))).contains("\n  kp ", "The full one adds:").doesNotContain("\n  serve ");
    }

    @Test
    void launcherMakesAnArchiveOnceAndDropsItWhenAJarIsReplaced() throws IOException {
        Path home = untar("chalkspace-kp-" + VERSION, scratch.resolve("upgraded"));
        Path launcher = home.resolve("bin/chalk");
        String cache = scratch.resolve("cache").toString();
        List<String> traced = chalk(launcher, cache, "--version");
        traced.add(traced.indexOf(launcher.toString()), "CHALK_JAVA_OPTS=-Xlog:class+load");
        String fromArchive = "org.chalkspace.cli.Main source: shared objects file";

        Finished first = run(chalk(launcher, cache, "solve", "-"), "a.");
        Finished second = run(chalk(launcher, cache, "solve", "-"), "a.");

        assertThat(first.err()).contains("archiving classes");
        assertThat(second).isEqualTo(new Finished(0, first.out(), ""));
        assertThat(succeed(traced)).contains(fromArchive);

        Files.setLastModifiedTime(home.resolve("lib/chalkspace-protocol-" + VERSION + ".jar"), FileTime.fromMillis(0));

        traced.set(traced.indexOf("CHALK_JAVA_OPTS=-Xlog:class+load"), "CHALK_JAVA_OPTS=-XX:+PrintCommandLineFlags");
        assertThat(succeed(traced)).contains("UseSerialGC").doesNotContain("SharedArchiveFile");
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
        assertThat(root.resolve("usr/share/bash-completion/completions/chalk")).content().contains("--peers");
        assertThat(root.resolve("usr/share/zsh/vendor-completions/_chalk")).content().startsWith("#compdef chalk");
        assertThat(root.resolve("DEBIAN/conffiles")).content().contains("/etc/chalkspace/bridge.conf");
        assertThat(Files.getPosixFilePermissions(root.resolve("etc/chalkspace/bridge.conf")))
                .allMatch(permission -> permission.name().startsWith("OWNER"));

        String analyze = OutsideProgram.require("systemd-analyze").path().toString();
        for (String unit : List.of("node", "kp@", "bridge")) {
            Path file = root.resolve("lib/systemd/system/chalkspace-" + unit + ".service");
            succeed(List.of(analyze, "security", "--offline=true", "--threshold=15", file.toString()));
        }
    }

    private static Path untar(String name, Path into) throws IOException {
        String tar = OutsideProgram.require("tar").path().toString();
        succeed(List.of(tar, "-xzf", built(name + ".tar.gz"), "-C", Files.createDirectories(into).toString()));
        return into.resolve(name);
    }

    private static String built(String file) {
        return Checkout.path("deploy/target").resolve(file).toString();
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
        List<String> command = new ArrayList<>(List.of(
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "CHALK_JAVA_OPTS=-XX:TieredStopAtLevel=1",
                "CHALK_CACHE=" + cache,
                launcher.toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    private static Finished run(List<String> command, String input) {
        try (Running running = Running.start(command, input)) {
            return running.awaitExit();
        }
    }

    private static String succeed(List<String> command) {
        Finished finished = run(command, "");
        assertThat(finished.status()).as("%s: %s", command, finished).isZero();
        return finished.out();
    }
}
