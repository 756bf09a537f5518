package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.kp.KnowledgeProcessor;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;

/** Runs once after a build, so that the JVM can archive the classes that commands load as they start. */
public final class Rehearsal {
    /** Meets most of the solver: each rewrite, aggregates, loops, a warning and an optimisation. */
    private static final String RULES = """
            #const n = 2. #prefix ex: <urn:ex:>.
            d(1..n;3). "ex:p"(1,2.5). name("text",f(a)).
            1 { p(X) : d(X) } 2.
            q(X+1) | -r(X) :- p(X), not s(X,_), X < 3.
            s(X,Y) :- d(X), d(Z) : p(Z); Y = #sum { Z : p(Z) }.
            t :- u. u :- t. u :- q(2). u :- typo.
            :- p(X), p(Y), X != Y.
            #show p/1. #show "ex:p"/2.
            """;

    private Rehearsal() {}

    public static void main(String[] arguments) throws IOException {
        run("", "--help");
        run(RULES, "solve", "-", "-n", "0", "--format", "json");
        run(RULES + "#minimize { X : q(X) }.", "solve", "-");
        run(RULES + ":- d(1).", "solve", "-");
        run(RULES, "ground", "-");
        run("1 { p(X) : X = 1..2 } 1. q(Y) :- p(X), Y = X + 1, not r.", "solve", "-", "--meta");
        Path folder = Files.createTempDirectory("chalk-rehearsal");
        try {
            Path board = Files.writeString(folder.resolve("board.ttl"), "dev:a prop:t 1, 'one'@en .");
            run("cold(S) :- \"prop:t\"(S,1).", "solve", "-", "--data=" + board);
            if (Edition.installed() == Edition.FULL) {
                runClients(folder);
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
        System.exit(Exit.SUCCESS);
    }

    private static void runClients(Path folder) throws IOException {
        try (Node node = Node.start(NodeOptions.inFolder(folder.resolve("data")))) {
            String url = "--url=" + node.url();
            run("[] a chalk:Example ; rdf:value 1, 'one'@en .", "put", "-", url);
            run("", "get", "_", "a", "chalk:Example", url);
            run("", "get", "--format=json", url);
            run("", "status", url);
            run("i(S,\"prop:on\",true) :- \"prop:t\"(S,T), T < 9.", "rules", "publish", "-", "--name=on", url);
            run("d(S,\"prop:on\",true) :- \"prop:on\"(S,_).", "rules", "publish", "-", "--name=off", url);
            run("", "check", "admin/on", "admin/off", url);
            run("", "query", "SELECT * { ?s a ?type } ORDER BY ?s", url);
            Path rules = Files.writeString(folder.resolve("kp.lp"), "hold(S,\"prop:on\",true) :- \"rdf:value\"(S,1).");
            try (KnowledgeProcessor kp =
                    KnowledgeProcessor.ofFiles(List.of(rules)).start(node.url(), Identity.steward(Party.of("kp")))) {
                kp.ready().join();
                run("", "why", "_", "prop:on", "_", url);
            }
        }
    }

    private static void run(String input, String... arguments) {
        Terminal system = Terminal.system();
        Main.run(new Terminal(new ByteArrayInputStream(input.getBytes(UTF_8)), system.out(), system.err()), arguments);
    }
}
