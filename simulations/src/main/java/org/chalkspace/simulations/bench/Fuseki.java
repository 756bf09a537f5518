package org.chalkspace.simulations.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.UnreachableException;

/** Apache Jena Fuseki with a new TDB2 database, as a process of its own on loopback. It comes from the user. */
final class Fuseki implements AutoCloseable {
    private static final String MAIN = "org.apache.jena.fuseki.main.cmds.FusekiMainCmd";
    private static final long PATIENCE_SECONDS = 60;
    private static final int LINES_KEPT = 3;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final CompletableFuture<String> started = new CompletableFuture<>();
    private final URI dataset;
    private final Process process;

    Fuseki(String classPath, Path folder) throws IOException {
        int port = freePort();
        dataset = URI.create("http://localhost:" + port + "/bench");
        String database = Files.createTempDirectory(folder, "tdb2").toString();
        process = new ProcessBuilder(
                        Setup.javaTool("java"),
                        "-cp",
                        classPath,
                        MAIN,
                        "--localhost",
                        "--port=" + port,
                        "--tdb2",
                        "--loc=" + database,
                        "--update",
                        "/bench")
                .redirectErrorStream(true)
                .start();
        var reader = new Thread(this::readLog, "fuseki-output");
        reader.setDaemon(true);
        reader.start();
    }

    /** Refuses a class path with an entry that is not there, before the run has taken minutes. */
    static void requireAt(String classPath) throws NoSuchFileException {
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            if (!new File(entry.replaceFirst("\\*$", ".")).exists()) {
                throw new NoSuchFileException(entry);
            }
        }
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private void readLog() {
        Deque<String> latest = new ArrayDeque<>();
        process.inputReader(UTF_8).lines().forEach(line -> {
            if (line.contains("Start Fuseki")) {
                started.complete("");
            }
            latest.add(line);
            if (latest.size() > LINES_KEPT) {
                latest.remove();
            }
        });
        started.complete("it ended: " + String.join(" ", latest));
    }

    void awaitReady() {
        String problem = started.completeOnTimeout("it did not say so in time", PATIENCE_SECONDS, TimeUnit.SECONDS)
                .join();
        if (!problem.isEmpty()) {
            throw new UnreachableException("Fuseki did not start; " + problem);
        }
    }

    CompletableFuture<String> insert(Triple triple) {
        return post("application/sparql-update", "INSERT DATA { " + triple + " }");
    }

    long size() {
        String table = post("application/sparql-query", "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")
                .join();
        return Long.parseLong(table.replaceAll("\\D", ""));
    }

    private CompletableFuture<String> post(String type, String body) {
        HttpRequest request = HttpRequest.newBuilder(dataset)
                .header("Content-Type", type)
                .header("Accept", "text/csv")
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .build();
        return http.sendAsync(request, HttpResponse.BodyHandlers.ofString()).thenApply(response -> {
            if (response.statusCode() / 100 != 2) {
                throw new UnreachableException("Fuseki answered " + response.statusCode() + ": " + response.body());
            }
            return response.body();
        });
    }

    @Override
    public void close() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }
}
