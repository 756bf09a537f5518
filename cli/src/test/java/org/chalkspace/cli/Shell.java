package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.FreePorts;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;

/** A reader's terminal in an empty folder. The default ports may be in use, so free ones stand in for them. */
final class Shell implements AutoCloseable {
    private static final String PRELUDE = """
            CHALK=("$@")
            cd "$FOLDER"
            exec 2>&1
            chalk() {
              if [[ $1 == serve ]]; then set -- "$@" --port "$MQTT_PORT" --http "$HTTP_PORT"; fi
              $BECOME "${CHALK[@]}" "$@"
            }
            mosquitto_pub() { command mosquitto_pub -p "$MQTT_PORT" "$@"; }
            """;

    private final String mqttPort = ":" + FreePorts.next();
    private final String httpPort = ":" + FreePorts.next();
    private final Path folder;
    private final List<Running> jobs = new ArrayList<>();
    private String exports = "export CHALK_URL=mqtt://127.0.0.1:1883/main\n";

    Shell(Path folder) throws IOException {
        this.folder = folder.toRealPath();
        OutsideProgram.require("mosquitto_pub");
    }

    /** Gives what the command prints on both streams; for a job in the background, up to its {@code ready}. */
    String type(String command) {
        if (command.startsWith("export ")) {
            exports += command + "\n";
            return "";
        }
        if (command.equals("kill $(jobs -p)")) {
            return stopJobs();
        }
        if (command.endsWith("&")) {
            Running job = start("BECOME=exec; " + command.substring(0, command.length() - 1));
            jobs.add(job);
            return withDefaultPorts(job.awaitLine(line -> line.startsWith("ready")) + "\n");
        }
        try (Running running = start(command)) {
            return withDefaultPorts(running.awaitExit().out());
        }
    }

    private String stopJobs() {
        var failures = new StringBuilder();
        while (!jobs.isEmpty()) {
            try (Running job = jobs.remove(jobs.size() - 1)) {
                Finished finished = job.terminate();
                failures.append(finished.status() == 0 ? "" : finished.toString());
            }
        }
        return failures.toString();
    }

    private Running start(String command) {
        String script = PRELUDE
                + (exports + command)
                        .replace("./chalk", "chalk")
                        .replace(":1883", mqttPort)
                        .replace(":8080", httpPort);
        return Running.start(
                Stream.concat(
                                Stream.of(OutsideProgram.require("bash").path().toString(), "-c", script, "bash"),
                                QuickJava.chalk().stream())
                        .toList(),
                "",
                Map.of(
                        "FOLDER", folder.toString(),
                        "MQTT_PORT", mqttPort.substring(1),
                        "HTTP_PORT", httpPort.substring(1)));
    }

    private String withDefaultPorts(String output) {
        return output.replace(mqttPort, ":1883").replace(httpPort, ":8080");
    }

    @Override
    public void close() {
        jobs.forEach(Running::close);
    }
}
