package org.chalkspace.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.awaitility.core.ThrowingRunnable;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.kp.KnowledgeProcessor;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Grant;
import org.chalkspace.protocol.rdf.Verb;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Source;

/** One space of a real node, with its people and KPs. */
final class Stage implements AutoCloseable {
    static final Prefixes PREFIXES = Prefixes.BUILT_IN.with(Map.of("ex", "urn:ex:"));

    private final Node node;
    private final String space;
    private final Path folder;
    private final Map<String, Client> clients = new HashMap<>();
    private final List<KnowledgeProcessor> kps = new ArrayList<>();

    /** A secured node's certificates are in the folder. */
    Stage(Node node, String space, Path folder) {
        this.node = node;
        this.space = space;
        this.folder = folder;
    }

    static NodeOptions withConsole(Path folder, int spaces) {
        return NodeOptions.inFolder(folder.resolve("data"))
                .withSpaces(IntStream.range(0, spaces)
                        .mapToObj(number -> "s" + number)
                        .toList())
                .withRoutes(new Console());
    }

    /** Issues certificates for the stewards node and kp, and the members alice, bob and carol. */
    static Authority certify(Path folder) throws IOException {
        Authority authority = Authority.create(folder, Clock.systemUTC());
        for (String name : List.of("node", "kp", "alice", "bob", "carol")) {
            authority.issue(name.matches("node|kp") ? Grant.steward(Party.of(name)) : Grant.member(Party.of(name)));
        }
        return authority;
    }

    String space() {
        return space;
    }

    Identity identity(String name) {
        if (node.url().secure()) {
            return Identity.read(folder.resolve(name));
        }
        return name.equals("admin") ? Identity.ADMIN : Identity.member(Party.of(name));
    }

    Client as(String name) {
        return clients.computeIfAbsent(
                name, unknown -> Client.connect(node.url(space), identity(name), Duration.ofMinutes(1)));
    }

    void put(String owner, String turtle) {
        write(owner, Verb.PUT, turtle, Attributes.NONE);
    }

    void putFor(String reader, String owner, String turtle) {
        write(owner, Verb.PUT, turtle, Attributes.NONE.withAllow(Set.of(reader)));
    }

    /** One triple for each lamp, in one transaction. */
    void putLamps(int count) {
        Transaction.Builder load = Transaction.builder();
        var level = new Term.Iri("urn:chalkspace:prop:level");
        for (int i = 0; i < count; i++) {
            load.put(new Triple(new Term.Iri("urn:chalkspace:dev:lamp" + i), level, Term.Literal.of(i % 100)));
        }
        assertThat(as("admin").commit(load.build())).isInstanceOf(Outcome.Committed.class);
    }

    void delete(String owner, String turtle) {
        write(owner, Verb.DEL, turtle, Attributes.NONE);
    }

    static Transaction transaction(Verb verb, String turtle, Attributes attributes) {
        byte[] document = ("@prefix ex: <urn:ex:> . " + turtle).getBytes(UTF_8);
        return verb.transaction(List.of(verb.reader().turtle("test", document)), attributes);
    }

    private void write(String owner, Verb verb, String turtle, Attributes attributes) {
        assertThat(as(owner).commit(transaction(verb, turtle, attributes))).isInstanceOf(Outcome.Committed.class);
    }

    void publish(String owner, String set, String rules) throws IOException {
        Source source = Source.read(file(set, rules));
        new RuleSets(as(owner)).publish(set, Parser.parse(List.of(source), Includes.FILES), Set.of());
    }

    void run(String name, String rules) throws IOException {
        run(name, rules, builder -> builder);
    }

    void run(String name, String rules, UnaryOperator<KnowledgeProcessor.Builder> options) throws IOException {
        Identity identity = node.url().secure() ? identity(name) : Identity.steward(Party.of(name));
        kps.add(options.apply(KnowledgeProcessor.ofFiles(List.of(file(name, rules))))
                .timeLimit(Duration.ofMinutes(1))
                .log(line -> {})
                .start(node.url(space), identity));
    }

    void awaitTriple(String subject, String predicate, String object) {
        var pattern = new Pattern(PREFIXES.parse(subject), PREFIXES.parse(predicate), PREFIXES.parse(object));
        eventually(() -> assertThat(as("admin").read(pattern).assertions()).isNotEmpty());
    }

    static void eventually(ThrowingRunnable check) {
        await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(30))
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(check);
    }

    private Path file(String name, String rules) throws IOException {
        return Files.writeString(folder.resolve(name + ".lp"), "#prefix ex: <urn:ex:>.\n" + rules);
    }

    @Override
    public void close() {
        kps.forEach(KnowledgeProcessor::close);
        clients.values().forEach(Client::close);
    }
}
