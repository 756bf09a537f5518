package org.chalkspace.kp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.rdf.RdfReader;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;

/** A space of a real node for one test, with KPs in this JVM. Rules and Turtle may use the prefix {@code ex:}. */
final class LiveBoard implements AutoCloseable {
    static final Prefixes PREFIXES = Prefixes.BUILT_IN.with(Map.of("ex", "urn:ex:"));

    final List<String> log = new CopyOnWriteArrayList<>();
    final Client admin;

    private final Path folder;
    private final Map<Party, Client> members = new HashMap<>();
    private final List<KnowledgeProcessor> kps = new ArrayList<>();

    LiveBoard(SpaceUrl url, Path folder) {
        this.folder = folder;
        admin = Client.connect(url, Identity.ADMIN, Duration.ofSeconds(30));
    }

    static ConditionFactory await() {
        return Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30));
    }

    Path write(String name, String rules) {
        try {
            return Files.writeString(folder.resolve(name + ".lp"), "#prefix ex: <urn:ex:>.\n" + rules);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    KnowledgeProcessor start(String name, String rules) throws IOException {
        return start(name, rules, settings -> settings);
    }

    KnowledgeProcessor start(String name, String rules, UnaryOperator<KnowledgeProcessor.Builder> settings)
            throws IOException {
        return start(name, settings.apply(KnowledgeProcessor.ofFiles(List.of(write(name, rules)))));
    }

    KnowledgeProcessor start(String name, KnowledgeProcessor.Builder builder) {
        KnowledgeProcessor kp = builder.log(log::add).start(admin.url(), Identity.steward(Party.of(name)));
        kps.add(kp);
        kp.ready().orTimeout(30, TimeUnit.SECONDS).join();
        return kp;
    }

    void put(String turtle) {
        commit(admin, turtle, Transaction.Builder::put);
    }

    void putAs(String member, String turtle) {
        putAs(Party.of(member), null, turtle);
    }

    /** A null allow list admits everyone. */
    void putAs(Party member, Set<String> allow, String turtle) {
        commit(as(member), turtle, (transaction, triple) -> transaction.put(triple, Attributes.NONE.withAllow(allow)));
    }

    void deleteAs(Party member, String turtle) {
        commit(as(member), turtle, Transaction.Builder::delete);
    }

    Client as(Party member) {
        return members.computeIfAbsent(member, party -> Client.connect(admin.url(), Identity.member(party)));
    }

    void publish(Party owner, String set, String rules, String... allow) {
        Program program =
                Parser.parse(List.of(Source.of(set + ".lp", "#prefix ex: <urn:ex:>.\n" + rules)), Includes.NONE);
        new RuleSets(as(owner)).publish(set, program, Set.of(allow));
    }

    /** Why each triple with this predicate holds, as the client may know it once the KPs have settled. */
    List<Reasons> why(Client reader, String predicate) {
        settle();
        return Reasons.of(reader.read(Set.of(new Pattern(null, PREFIXES.parse(predicate), null)), Detail.PROOFS));
    }

    void set(String turtle) {
        commit(admin, turtle, Transaction.Builder::set);
    }

    void delete(String turtle) {
        commit(admin, turtle, Transaction.Builder::delete);
    }

    private static void commit(Client client, String turtle, BiConsumer<Transaction.Builder, Triple> operation) {
        Transaction.Builder transaction = Transaction.builder();
        RdfReader.RELABELLING
                .turtle("test", ("@prefix ex: <urn:ex:> . " + turtle + " .").getBytes(UTF_8))
                .triples()
                .forEach(triple -> operation.accept(transaction, triple));
        assertThat(client.commit(transaction.build())).isInstanceOf(Outcome.Committed.class);
    }

    /** Waits until every KP that is connected has nothing left to do, and returns the version. */
    long settle() {
        return await().until(
                        admin::status,
                        status -> status.kps().stream()
                                .allMatch(kp ->
                                        kp.settled() || kp.report().state().equals("disconnected")))
                .version();
    }

    /** The subject and object of each triple with this predicate, once the KPs have settled. */
    List<String> settled(String predicate) {
        settle();
        return now(predicate);
    }

    List<String> now(String predicate) {
        return admin.read(new Pattern(null, PREFIXES.parse(predicate), null)).triples().stream()
                .map(triple -> PREFIXES.shorten(triple.subject()) + " " + PREFIXES.shorten(triple.object()))
                .sorted()
                .toList();
    }

    List<String> owners(String predicate) {
        settle();
        return admin.read(new Pattern(null, PREFIXES.parse(predicate), null)).assertions().stream()
                .map(assertion -> assertion.owner().name())
                .sorted()
                .toList();
    }

    KpReport report(String name) {
        return admin.status().kps().stream()
                .filter(kp -> kp.name().equals(name))
                .map(Status.Kp::report)
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void close() {
        kps.parallelStream().forEach(KnowledgeProcessor::close);
        members.values().forEach(Client::close);
        admin.close();
    }
}
