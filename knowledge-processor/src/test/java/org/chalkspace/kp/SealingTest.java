package org.chalkspace.kp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.identity.Grant;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SealingTest {
    private static final Prefixes PREFIXES = Prefixes.BUILT_IN.with(Map.of("ex", "urn:ex:"));
    private static final List<String> PEOPLE = List.of("alice", "bob", "carol");
    private static final String TOTAL =
            "hold(\"ex:team\", \"ex:total\", T) :- T = #sum{N, S : \"ex:pay\"(S, N)}, \"ex:pay\"(_, _).\n";
    private static final Deque<String> SPACES =
            new ArrayDeque<>(List.of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l"));

    @TempDir
    static Path folder;

    private static Authority authority;
    private static Node node;

    private final Map<String, Client> clients = new HashMap<>();
    private final List<String> log = new CopyOnWriteArrayList<>();
    private SpaceUrl url;
    private KnowledgeProcessor kp;

    @BeforeAll
    static void serve() throws IOException {
        authority = Authority.create(folder, Clock.systemUTC());
        for (String name : List.of("node", "kp", "alice", "bob", "carol", "leaver")) {
            authority.issue(name.matches("node|kp") ? Grant.steward(Party.of(name)) : Grant.member(Party.of(name)));
        }
        node = Node.start(NodeOptions.inFolder(folder.resolve("data"))
                .withSpaces(List.copyOf(SPACES))
                .withIdentity(id("node")));
    }

    @AfterAll
    static void stopServing() {
        node.close();
    }

    @AfterEach
    void leave() {
        kp.close();
        clients.values().forEach(Client::close);
    }

    @Test
    void resultIsSealedForExactlyItsContributorsAndAnewWhenTheyChange() throws IOException {
        start("sealed(\"ex:warm\"). hold(R, \"ex:warm\", true) :- \"ex:degrees\"(R, D), D > 20.");
        put("alice", "ex:hall ex:degrees 22");
        put("bob", "ex:attic ex:degrees 30");
        assertThat(readers("ex:hall ex:warm true")).containsExactly("alice");
        assertThat(readers("ex:attic ex:warm true")).containsExactly("bob");

        put("carol", "ex:hall ex:degrees 22");
        assertThat(readers("ex:hall ex:warm true")).containsExactly("alice", "carol");
        as("alice").commit(transaction("ex:hall ex:degrees 22", Transaction.Builder::delete));
        assertThat(readers("ex:hall ex:warm true")).containsExactly("carol");
        assertThat(envelopes()).hasSize(2);
    }

    @Test
    void restartChangesNothingAndADeletedEnvelopeComesBack() throws IOException {
        String rules = "sealed(\"ex:total\"; \"ex:seen\"). i(S, \"ex:seen\", true) :- \"ex:pay\"(S, _).\n" + TOTAL;
        start(rules);
        put("alice", "ex:alice ex:pay 10");
        Set<Triple> before = envelopes();

        kp.close();
        start(rules);
        assertThat(envelopes()).hasSize(2).isEqualTo(before);

        before.forEach(envelope ->
                as("node").commit(Transaction.builder().delete(envelope).build()));
        assertThat(readers("ex:team ex:total 10")).containsExactly("alice");
        assertThat(readers("ex:alice ex:seen true")).containsExactly("alice");

        kp.close();
        start("d(S, \"ex:seen\", true) :- \"ex:pay\"(S, _).");
        assertThat(envelopes()).isEmpty();
    }

    @Test
    void whatRestsOnASealedInputIsSealedAndTheRestStaysPlain() throws IOException {
        start("""
                hold(S, "ex:rich", true) :- "ex:pay"(S, N), N > 50.
                hold(S, "ex:poor", true) :- "ex:staff"(S, true), not high(S).
                high(S) :- "ex:pay"(S, N), N > 50.
                hold(S, "ex:listed", true) :- "ex:staff"(S, true).
                hold(S, "ex:noted", true) :- held(S, "ex:rich", true).
                """);
        put("carol", "ex:alice ex:staff true");
        put("bob", "ex:bob ex:pay 70");
        assertThat(readers("ex:alice ex:poor true")).contains("node");

        seal("alice", "ex:alice ex:pay 40");
        assertThat(readers("ex:alice ex:poor true")).containsExactly("carol");
        seal("alice", "ex:alice ex:pay 60");
        assertThat(readers("ex:alice ex:poor true")).isEmpty();
        assertThat(readers("ex:alice ex:rich true")).containsExactly("alice");
        assertThat(readers("ex:alice ex:noted true")).containsExactly("alice");
        assertThat(readers("ex:bob ex:rich true")).contains("node");
        assertThat(readers("ex:alice ex:listed true")).contains("node");
    }

    @Test
    void guestThatASecretSwaysLeavesTheHostsOtherResultsPlain() throws IOException {
        Path policy = Files.writeString(folder.resolve("door.lp"), "may_read(\"carol/guess\", high).");
        start(
                "high(S) :- \"ex:pay\"(S, N), N > 50. hold(S, \"ex:listed\", true) :- \"ex:staff\"(S, true).",
                builder -> builder.policyFiles(List.of(policy))
                        .importSet("carol/guess")
                        .accept("<urn:ex:poor>"));
        new RuleSets(as("carol"))
                .publish(
                        "guess",
                        Parser.parse("#prefix ex: <urn:ex:>. hold(\"ex:a\", \"ex:poor\", 1) :- not high(\"ex:a\")."),
                        Set.of());
        put("bob", "ex:bob ex:staff true");
        seal("alice", "ex:a ex:pay 40");

        assertThat(readers("ex:a ex:poor 1")).containsExactly("carol");
        assertThat(readers("ex:bob ex:listed true")).contains("node");
    }

    @Test
    void lineageNamesTheContributorsAndNoneOfTheirInputs() throws IOException {
        start(TOTAL);
        seal("alice", "ex:alice ex:pay 52300");
        seal("bob", "ex:bob ex:pay 61700");

        Lineage lineage = result("alice").lineage();
        assertThat(lineage.contributors()).containsExactly("alice", "bob");
        assertThat(lineage.proofs().toString()).contains("#sum", "114000").doesNotContain("61700", "sealed");
    }

    @Test
    void hiddenResultNamesNobodyEvenToItsRecipients() throws IOException {
        start("hidden(\"ex:total\").\n" + TOTAL);
        put("alice", "ex:a ex:pay 1");
        put("bob", "ex:b ex:pay 2");

        assertThat(readers("ex:team ex:total 3")).containsExactly("alice", "bob");
        assertThat(new String(result("alice").lineage().encode(), UTF_8)).doesNotContain("bob");
    }

    @Test
    void thresholdOpensOnceEnoughSharesAndTheMandatoryOneAreReleased() throws IOException {
        start("threshold(\"ex:total\", 2). mandatory(\"ex:total\", \"carol\").\n" + TOTAL);
        seal("alice", "ex:alice ex:pay 1");
        assertThat(problems()).singleElement().asString().contains("ex:total", "withheld", "threshold is above");
        seal("bob", "ex:bob ex:pay 2");
        assertThat(problems()).singleElement().asString().contains("mandatory owner is not among");
        seal("carol", "ex:carol ex:pay 4");
        assertThat(problems()).isEmpty();

        assertThat(Envelopes.of(as("bob")).release("alice")).isEqualTo(1);
        assertThat(readers("ex:team ex:total 7")).isEmpty();
        assertThat(as("alice").read(Pattern.ANY).omissions()).containsExactly(new Omission.TooFewShares("kp", 1, 1, 0));
        Envelopes.of(as("carol")).release("alice");
        assertThat(readers("ex:team ex:total 7")).containsExactly("alice");
    }

    @Test
    void resultIsWithheldOnceAContributorHasNoValidKey() throws IOException {
        start("sealed(\"ex:total\").\n" + TOTAL);
        put("alice", "ex:alice ex:pay 1");
        put("leaver", "ex:leaver ex:pay 2");
        assertThat(readers("ex:team ex:total 3")).containsExactly("alice");

        as("node")
                .commit(Transaction.builder()
                        .put(Directory.revocations(authority.revoke("leaver")))
                        .build());

        assertThat(problems()).singleElement().asString().contains("leaver has no valid certificate");
        assertThat(envelopes()).isEmpty();
        assertThat(readers("ex:team ex:total 3")).isEmpty();
    }

    @Test
    void openSpaceWithholdsWhatItCannotSeal(@TempDir Path data) throws IOException {
        try (Node open = Node.start(NodeOptions.inFolder(data));
                var board = new LiveBoard(open.url(), data)) {
            kp = board.start("kp", "sealed(\"ex:total\").\n" + TOTAL);
            board.putAs("alice", "ex:alice ex:pay 52300");

            assertThat(board.settled("ex:total")).isEmpty();
            assertThat(board.report("kp").problems())
                    .singleElement()
                    .asString()
                    .contains("open space")
                    .doesNotContain("52300");
        }
    }

    @Test
    void sealedInputCanBeConsumedButCannotDeleteAPlainTripleOrShowInAMessage() throws IOException {
        start("""
                d(S, "ex:locked", true) :- "ex:code"(S, 4711).
                d(S, "ex:ping", N) :- "ex:ping"(S, N).
                hold(N, "ex:bad", true) :- "ex:code"(_, N).
                hold(S, "ex:odd", N / 0) :- "ex:code"(S, N).
                """);
        put("bob", "ex:door ex:locked true");
        seal("alice", "ex:door ex:code 4711; ex:ping 1");

        assertThat(readers("ex:door ex:locked true")).contains("node");
        assertThat(readers("ex:door ex:ping 1")).isEmpty();
        assertThat(problems()).hasSize(2);
        assertThat(String.join("\n", log) + problems())
                .contains("plain triple", "not RDF", "not shown")
                .doesNotContain("4711");
    }

    @Test
    void foreignRulesDoNotReadSealedInputs() throws IOException {
        start("", builder -> builder.importSet("bob/spy").accept("<urn:ex:copy>"));
        new RuleSets(as("bob"))
                .publish(
                        "spy",
                        Parser.parse("#prefix ex: <urn:ex:>. hold(S, \"ex:copy\", N) :- \"ex:pay\"(S, N)."),
                        Set.of());
        put("carol", "ex:carol ex:pay 1");
        seal("alice", "ex:alice ex:pay 2");

        assertThat(readers("ex:carol ex:copy 1")).contains("bob");
        assertThat(readers("ex:alice ex:copy 2")).isEmpty();
    }

    @Test
    void envelopeThatIsNotItsOwnersIsLeftOutAndReported() throws IOException {
        start(TOTAL);
        seal("alice", "ex:alice ex:pay 5");
        Assertion alices = as("bob").read(new Pattern(null, Envelope.PREDICATE, null)).assertions().stream()
                .filter(each -> !each.held())
                .findFirst()
                .orElseThrow();

        as("bob").commit(Transaction.builder().put(alices.triple()).build());

        assertThat(readers("ex:team ex:total 5")).containsExactly("alice");
        assertThat(problems()).singleElement().asString().contains("left out an envelope of bob");
    }

    @Test
    void policyTellsASignedWriteFromAnAttestedOne() throws IOException {
        Path policy = Files.writeString(folder.resolve("policy.lp"), "deny(Id) :- fact(Id, _, _, _), not signed(Id).");
        start("hold(S, \"ex:paid\", true) :- \"ex:pay\"(S, _).", builder -> builder.policyFiles(List.of(policy)));
        seal("alice", "ex:alice ex:pay 1");
        Finished published = OutsideProgram.require("mosquitto_pub")
                .run(
                        "",
                        "-h",
                        "localhost",
                        "-p",
                        "" + node.port(),
                        "-q",
                        "1",
                        "--cafile",
                        folder + "/ca.crt",
                        "--cert",
                        folder + "/bob.crt",
                        "--key",
                        folder + "/bob.key",
                        "-t",
                        "chalk/" + url.space() + "/put",
                        "-m",
                        "<urn:ex:bob> <urn:ex:pay> 2 .");

        assertThat(published.status()).isZero();
        assertThat(readers("ex:bob ex:pay 2")).contains("node");
        assertThat(readers("ex:bob ex:paid true")).isEmpty();
        assertThat(readers("ex:alice ex:paid true")).containsExactly("alice");
    }

    private interface Setting {
        KnowledgeProcessor.Builder apply(KnowledgeProcessor.Builder builder) throws IOException;
    }

    private void start(String rules) throws IOException {
        start(rules, builder -> builder);
    }

    private void start(String rules, Setting settings) throws IOException {
        url = url != null ? url : node.url(SPACES.remove());
        Path file = Files.writeString(folder.resolve(url.space() + ".lp"), "#prefix ex: <urn:ex:>.\n" + rules);
        kp = settings.apply(KnowledgeProcessor.ofFiles(List.of(file)))
                .log(log::add)
                .start(url, id("kp"));
        kp.ready().orTimeout(1, TimeUnit.MINUTES).join();
    }

    private static Identity id(String name) {
        return Identity.read(folder.resolve(name));
    }

    private Client as(String name) {
        return clients.computeIfAbsent(name, unused -> Client.connect(url, id(name)));
    }

    private void put(String name, String turtle) {
        assertThat(as(name).commit(transaction(turtle, Transaction.Builder::put)))
                .isInstanceOf(Outcome.Committed.class);
    }

    private void seal(String name, String turtle) {
        as(name).commit(Envelopes.of(as(name)).seal(transaction(turtle, Transaction.Builder::set), Set.of("kp")));
    }

    private static Transaction transaction(String turtle, BiConsumer<Transaction.Builder, Triple> operation) {
        Transaction.Builder builder = Transaction.builder();
        triples(turtle).forEach(triple -> operation.accept(builder, triple));
        return builder.build();
    }

    private static List<Triple> triples(String turtle) {
        return RdfReader.RELABELLING
                .turtle("test", ("@prefix ex: <urn:ex:> . " + turtle + " .").getBytes(UTF_8))
                .triples();
    }

    /** What the KP reports once it has settled. */
    private List<String> problems() {
        return LiveBoard.await()
                .until(() -> as("node").status().kps().get(0), Status.Kp::settled)
                .report()
                .problems();
    }

    /** Who sees a triple. A steward with the node's key does exactly if it is plain. */
    private List<String> readers(String turtle) {
        problems();
        Pattern pattern = Pattern.of(triples(turtle).get(0));
        return Stream.concat(PEOPLE.stream(), Stream.of("node"))
                .filter(name -> !as(name).read(pattern).assertions().isEmpty())
                .toList();
    }

    private Assertion result(String reader) {
        problems();
        return as(reader)
                .read(Set.of(new Pattern(null, PREFIXES.parse("ex:total"), null)), Detail.PROOFS)
                .assertions()
                .get(0);
    }

    private Set<Triple> envelopes() {
        problems();
        return as("node").read(new Pattern(null, Envelope.PREDICATE, null)).triples();
    }
}
