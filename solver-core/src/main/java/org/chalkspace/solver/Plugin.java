package org.chalkspace.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.chalkspace.solver.plugin.ChildPlugin;

/**
 * A set of external sources. A jar names each implementation, which needs a public constructor without parameters, on a
 * line of {@code META-INF/services/org.chalkspace.solver.Plugin}.
 */
@FunctionalInterface
public interface Plugin extends AutoCloseable {
    /** How long a loaded plugin may take over one call, unless another limit is given. */
    Duration DEFAULT_TIMEOUT = Duration.ofSeconds(10);

    List<ExternalSource> sources();

    /** Frees what the sources hold. */
    @Override
    default void close() {}

    /**
     * Starts a {@code .jar} or a {@code .py} file in a process of its own, which lasts until the plugin is closed. A
     * call that takes longer than the timeout fails, and the next call gets a new process.
     *
     * @throws IOException with the reason, if the file is no plugin or fails to start
     */
    static Plugin load(Path file, Duration timeout) throws IOException {
        return ChildPlugin.start(file, timeout);
    }
}
