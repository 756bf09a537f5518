package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chalkspace.kp.KnowledgeProcessor;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.solver.Plugin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "kp",
        description = "Run a knowledge processor: keep the board as these rules want it.",
        footer = {"", "Example:", "  chalk kp lights.lp --name lights"})
final class KpCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "Rule files. They are read again when they change.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--name",
            paramLabel = "NAME",
            required = true,
            description = "The KP's name. A second KP of one name stands by.")
    private String name = "";

    @Option(
            names = "--rules",
            paramLabel = "OWNER/SET",
            description = "Run a published set instead of files, and follow its versions.")
    private @Nullable String published;

    @Option(
            names = "--lease",
            paramLabel = "SECONDS",
            description = "How long what it holds outlasts it (default: 30).")
    private @Nullable Double lease;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The time zone of clock/3 (default: the system's).")
    private @Nullable String zone;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "How long a step may search (default: 2).")
    private @Nullable Double timeLimit;

    @Option(
            names = "--max-chain",
            paramLabel = "STEPS",
            description = "Slow down after this many steps in a row that answer its own writes (default: 10000).")
    private @Nullable Integer maxChain;

    @Option(names = "--fuzzy", description = "The rules are fuzzy: grade(S,P) holds the triple S P degree.")
    private boolean fuzzy;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Mixin
    private PolicyOptions policy = new PolicyOptions();

    @Mixin
    private ClientOptions client = new ClientOptions();

    KpCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        try (PluginOptions unused = plugins) {
            return run();
        }
    }

    private int run() throws IOException {
        KnowledgeProcessor.Builder builder = policy.configure(configure(rules()));
        try (Shutdown shutdown = Shutdown.onSignal();
                KnowledgeProcessor kp = builder.start(client.url(), client.steward(name))) {
            ProcessClock.followWith(kp::catchUp);
            var unused = kp.ready()
                    .thenAccept(this::sayReady)
                    .thenCompose(ready -> kp.ended())
                    .whenComplete((ended, crash) -> shutdown.fail(new UnreachableException(
                            "the KP has stopped" + (crash == null ? "" : ": " + crash.getMessage()))));
            shutdown.await();
        }
        return Exit.SUCCESS;
    }

    private void sayReady(KnowledgeProcessor.Role role) {
        String manner = role == KnowledgeProcessor.Role.ACTIVE ? " runs on " : " stands by on ";
        terminal.out().println("ready " + name + manner + client.url());
        terminal.out().flush();
    }

    private KnowledgeProcessor.Builder rules() throws IOException {
        if (files.isEmpty() == (published == null)) {
            throw new RefusedException("name either rule files, or a published set with --rules OWNER/SET");
        }
        Optional<String> set = published != null ? Optional.of(published) : PolicyOptions.publishedSet(files);
        if (fuzzy) {
            if (set.isPresent()) {
                throw new RefusedException("--fuzzy takes rule files, since a published set is crisp");
            }
            if (!plugins.isEmpty()) {
                throw new RefusedException("fuzzy rules do not cover --plugin");
            }
            return KnowledgeProcessor.ofFuzzyFiles(files);
        }
        Plugin loaded = plugins.load();
        return set.isPresent()
                ? KnowledgeProcessor.ofPublished(set.get(), loaded)
                : KnowledgeProcessor.ofFiles(files, loaded);
    }

    private KnowledgeProcessor.Builder configure(KnowledgeProcessor.Builder kp) {
        if (lease != null) {
            kp.lease(seconds(lease));
        }
        if (timeLimit != null) {
            kp.timeLimit(seconds(timeLimit));
        }
        if (maxChain != null) {
            kp.maxChain(maxChain);
        }
        kp.clock(zone == null ? ProcessClock.get() : clockIn(zone));
        return kp.log(terminal.err()::println);
    }

    static Duration seconds(double seconds) {
        return Duration.ofMillis(Math.round(seconds * 1000));
    }

    private static Clock clockIn(String zone) {
        try {
            return ProcessClock.get().withZone(ZoneId.of(zone));
        } catch (DateTimeException unknown) {
            throw new RefusedException(zone + " is not a time zone, such as Europe/Helsinki, UTC or +02:00", unknown);
        }
    }
}
