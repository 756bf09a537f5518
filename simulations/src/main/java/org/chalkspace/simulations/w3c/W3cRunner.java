package org.chalkspace.simulations.w3c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.jena.shared.JenaException;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.site.Folders;
import org.eclipse.paho.mqttv5.common.MqttException;

/** Starts a node, runs each suite through it, and prints the failures and the counts. */
public final class W3cRunner {
    private record Suite(String name, String manifest) {}

    private static final List<Suite> SUITES = List.of(
            new Suite("SPARQL 1.1 Protocol", "sparql/sparql11/protocol/manifest.ttl"),
            new Suite("SPARQL 1.1 Query", "sparql/sparql11/manifest-sparql11-query.ttl"),
            new Suite("SPARQL 1.1 Results", "sparql/sparql11/manifest-sparql11-results.ttl"),
            new Suite("SPARQL 1.1 Update", "sparql/sparql11/manifest-sparql11-update.ttl"),
            new Suite("SPARQL 1.0 Query", "sparql/sparql10/manifest.ttl"),
            new Suite("Turtle", "rdf/rdf11/rdf-turtle/manifest.ttl"));

    private W3cRunner() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, MqttException {
        var out = new PrintWriter(System.out, true, UTF_8);
        if (arguments.length != 1) {
            out.println("usage: W3cRunner FOLDER_OF_RDF_TESTS");
            System.exit(2);
        }
        System.exit(run(Path.of(arguments[0]), out));
    }

    /** Gives 0 if no test fails, 1 if some do, and 2 if the folder lacks a suite. */
    static int run(Path tests, PrintWriter out) throws IOException, InterruptedException, MqttException {
        Path data = Files.createTempDirectory("chalk-w3c");
        try (var node = new Candidate(data)) {
            int failures = 0;
            for (Suite suite : SUITES) {
                failures += run(suite, tests.toAbsolutePath().normalize(), node, out);
            }
            return failures == 0 ? 0 : 1;
        } catch (RefusedException e) {
            out.println(e.getMessage());
            return 2;
        } finally {
            Folders.delete(data);
        }
    }

    private static int run(Suite suite, Path tests, Candidate node, PrintWriter out)
            throws IOException, InterruptedException, MqttException {
        List<Verdict.Kind> verdicts = new ArrayList<>();
        for (Entry test : Entry.testsOf(tests.resolve(suite.manifest()))) {
            Verdict verdict = run(test, node);
            verdicts.add(verdict.kind());
            if (verdict.kind() == Verdict.Kind.FAILED) {
                out.println("fail " + test.text().replaceFirst(".*/(?=.*/)", "") + ": " + verdict.cause());
            }
        }
        int failed = Collections.frequency(verdicts, Verdict.Kind.FAILED);
        out.println(suite.name() + ": " + verdicts.size() + " tests, "
                + Collections.frequency(verdicts, Verdict.Kind.PASSED)
                + " pass, " + failed + " fail, " + Collections.frequency(verdicts, Verdict.Kind.UNSUPPORTED)
                + " need named graphs or LOAD");
        return failed;
    }

    private static Verdict run(Entry test, Candidate node) throws IOException, InterruptedException, MqttException {
        String kind = test.kind();
        try {
            if (kind.startsWith("TestTurtle")) {
                return new TurtleTests(node).run(test);
            }
            if (kind.contains("SyntaxTest")) {
                return new SparqlTests(node).syntax(test);
            }
            return switch (kind) {
                case "ProtocolTest" -> new ProtocolTests(node).run(test);
                case "UpdateEvaluationTest" -> new SparqlTests(node).update(test);
                case "QueryEvaluationTest", "CSVResultFormatTest" -> new SparqlTests(node).query(test);
                default -> Verdict.failed("this runner knows no " + kind);
            };
        } catch (JenaException | RefusedException e) {
            return Verdict.failed(
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }
}
