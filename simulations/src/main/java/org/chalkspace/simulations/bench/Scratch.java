package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chalkspace.simulations.site.Folders;

/** The folder of one run. It goes when the run ends, and on Ctrl-C the run's processes go with it. */
final class Scratch implements AutoCloseable {
    private final Path path;
    private final Thread hook = new Thread(this::abandon);

    Scratch(Path parent) throws IOException {
        path = Files.createTempDirectory(Files.createDirectories(parent), "chalk-bench")
                .toAbsolutePath();
        Runtime.getRuntime().addShutdownHook(hook);
    }

    Path path() {
        return path;
    }

    private void abandon() {
        ProcessHandle.current().descendants().toList().forEach(ProcessHandle::destroyForcibly);
        try {
            Folders.delete(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        Runtime.getRuntime().removeShutdownHook(hook);
        Folders.delete(path);
    }
}
