package org.chalkspace.simulations.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One run of a whole process, from its start to its end.
 *
 * @param finished false if it was killed at its time limit
 * @param output its standard output and error together
 */
record Timed(Duration time, boolean finished, String output) {

    /** The output goes to a file in the folder, so that reading it takes nothing from the process. */
    static Timed run(List<String> command, Path folder, Duration limit) throws IOException, InterruptedException {
        Path output = Files.createTempFile(folder, "output", ".txt");
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
        long start = System.nanoTime();
        Process process = builder.start();
        try {
            boolean finished = process.waitFor(limit.toMillis(), TimeUnit.MILLISECONDS);
            Duration time = Duration.ofNanos(System.nanoTime() - start);
            return new Timed(time, finished, new String(Files.readAllBytes(output), UTF_8));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
            Files.delete(output);
        }
    }

    /** The first group of the expression's last match, in which {@code ^} and {@code $} are the ends of a line. */
    Optional<String> last(String expression) {
        Matcher matcher = Pattern.compile(expression, Pattern.MULTILINE).matcher(output);
        return matcher.results().map(match -> match.group(1)).reduce((earlier, later) -> later);
    }

    /** The start of the output, to say why a run was of no use. */
    String complaint() {
        return output.substring(0, Math.min(output.length(), 200)).strip();
    }
}
