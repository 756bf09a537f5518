package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Plugin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that load plugins. Closing this ends their processes. */
final class PluginOptions implements AutoCloseable {
    private static final double MOST_SECONDS = 86_400;

    private final List<Plugin> loaded = new CopyOnWriteArrayList<>();

    @Option(names = "--plugin", paramLabel = "FILE", description = "Load external atoms from a .jar or a .py file.")
    private List<Path> files = List.of();

    @Option(
            names = "--plugin-timeout",
            paramLabel = "SECONDS",
            description = "How long one call of a plugin may take (default: 10).")
    private @Nullable Double seconds;

    boolean isEmpty() {
        return files.isEmpty();
    }

    /** Starts the plugins, and returns the sources of them all. */
    Plugin load() throws IOException {
        if (seconds != null && !(seconds >= 0.1 && seconds <= MOST_SECONDS)) {
            throw new RefusedException("--plugin-timeout takes from 0.1 to 86400 seconds");
        }
        Duration timeout = seconds == null ? Plugin.DEFAULT_TIMEOUT : Duration.ofMillis(Math.round(seconds * 1000));
        Map<String, Path> declarers = new HashMap<>();
        List<ExternalSource> sources = new ArrayList<>();
        for (Path file : new LinkedHashSet<>(files)) {
            Plugin plugin = Plugin.load(file, timeout);
            loaded.add(plugin);
            for (ExternalSource source : plugin.sources()) {
                Path earlier = declarers.put(source.name(), file);
                if (earlier != null) {
                    throw new RefusedException(file + ": " + source + " is already declared in " + earlier);
                }
                sources.add(source);
            }
        }
        return () -> sources;
    }

    @Override
    public void close() {
        loaded.forEach(Plugin::close);
    }
}
