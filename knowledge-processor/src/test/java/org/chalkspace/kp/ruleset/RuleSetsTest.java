package org.chalkspace.kp.ruleset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.ProgramException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RuleSetsTest {
    private static final Identity ALICE = Identity.member(Party.of("alice", "family"));
    private static final RuleSetName LIGHTS = RuleSetName.parse("alice/lights");

    private static Node node;
    private static Client admin;
    private static Client alice;
    private static Client bob;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        node = Node.start(NodeOptions.inFolder(folder));
        admin = Client.connect(node.url(), Identity.ADMIN);
        alice = Client.connect(node.url(), ALICE);
        bob = Client.connect(node.url(), Identity.member(Party.of("bob")));
    }

    @AfterEach
    void withdrawingEverySetLeavesAnEmptyBoard() {
        RuleSets sets = new RuleSets(admin);
        sets.list().forEach(set -> sets.withdraw(set.name()));
        assertThat(admin.read(Pattern.ANY).assertions()).isEmpty();
    }

    @AfterAll
    static void stop() {
        List.of(admin, alice, bob).forEach(Client::close);
        node.close();
    }

    @Test
    void othersReadWhatWasPublished() {
        String rules = "#prefix ex: <http://example.org/>.\nhold(Lamp,\"ex:on\",true) :- \"ex:dark\"(Lamp,true).\n";
        RuleSets.Receipt receipt = new RuleSets(alice).publish("lights", Parser.parse(rules), Set.of("family"));

        RuleSet.Published set = new RuleSets(bob).read(LIGHTS);
        assertThat(set.program()).hasToString(rules);
        assertThat(set.owner()).isEqualTo(ALICE.party());
        assertThat(set.hash()).isEqualTo(receipt.hash());
        assertThat(set.allow()).containsExactly("family");
    }

    @Test
    void publishingTheSameAgainWritesNothingButMovedLinesAreWritten() {
        assertThat(publish(alice, "a.").changed()).isTrue();
        long version = admin.sync();
        assertThat(publish(alice, "a.").changed()).isFalse();
        assertThat(admin.sync()).isEqualTo(version);

        assertThat(publish(alice, "\n\na.").changed()).isTrue();
        assertThat(new RuleSets(bob)
                        .read(LIGHTS)
                        .program()
                        .statements()
                        .get(0)
                        .span()
                        .line())
                .isEqualTo(3);
    }

    @Test
    void rivalPublishersNeverShowAWatcherHalfASet() {
        List<RuleSet> seen = new CopyOnWriteArrayList<>();
        RuleSetWatch watch = new RuleSetWatch("main", name -> true);
        Subscription.Listener listener = new Subscription.Listener() {
            @Override
            public void snapshot(Snapshot snapshot) {
                seen.addAll(watch.reset(snapshot));
            }

            @Override
            public void changed(Change change) {
                seen.addAll(watch.apply(change));
            }
        };
        try (Client rival = Client.connect(node.url(), ALICE);
                Subscription ignored = bob.subscribe(RuleVocabulary.PATTERNS, Detail.SUMMARY, listener)) {
            bob.sync();
            CompletableFuture<Void> other = CompletableFuture.runAsync(() -> publishVersions(rival, "p"));
            publishVersions(alice, "q");
            other.join();
            bob.sync();
        }
        assertThat(seen).hasSize(20).allMatch(RuleSet.Published.class::isInstance);
        assertThat(admin.read(Pattern.ANY).assertions())
                .hasSameSizeAs(new RuleTriples("lights", Parser.parse("p(1)."), Set.of()).triples());
    }

    @Test
    void memberCannotWithdrawAnothersSetAndKeepsItsOwnOfThatName() {
        publish(alice, "a.");
        publish(bob, "a.");
        assertThatThrownBy(() -> new RuleSets(bob).withdraw(LIGHTS)).isInstanceOf(RefusedException.class);
        new RuleSets(alice).withdraw(LIGHTS);
        assertThat(new RuleSets(alice).list()).singleElement().isInstanceOf(RuleSet.Published.class);
        assertThatThrownBy(() -> new RuleSets(alice).withdraw(LIGHTS))
                .hasMessageStartingWith("there is no rule set alice/lights");
    }

    @Test
    void unsafeRulesAreRefusedAndTheOldSetStays() {
        publish(alice, "a.");
        assertThatThrownBy(() -> publish(alice, "a.\np(X) :- not q(X)."))
                .isInstanceOf(ProgramException.class)
                .hasMessageContaining(":2:3: error: X is not bound");
        assertThat(new RuleSets(bob).read(LIGHTS).program()).hasToString("a.\n");
    }

    @Test
    void damagedSetIsRefusedUntilItIsPublishedAgain() {
        publish(alice, "a.");
        alice.commit(Transaction.builder()
                .clear(new Pattern(null, RuleVocabulary.HASH, null))
                .build());
        assertThatThrownBy(() -> new RuleSets(bob).read(LIGHTS)).hasMessageContaining("needs exactly one rule:hash");
        publish(alice, "a.");
        assertThat(new RuleSets(bob).read(LIGHTS).program()).hasToString("a.\n");
    }

    @Test
    void badNamesAndHugeSetsAreRefused() {
        RuleSets sets = new RuleSets(alice);
        assertThatThrownBy(() -> sets.publish("a/b", Parser.parse("a."), Set.of()))
                .hasMessageContaining("cannot be the name");
        assertThatThrownBy(() -> sets.publish("a", Parser.parse("a."), Set.of("")))
                .hasMessageContaining("cannot be a name");
        assertThatThrownBy(() -> publish(alice, "p(1,2,3). ".repeat(15_000)))
                .hasMessageContaining("a set may have 250000");
    }

    private static void publishVersions(Client client, String predicate) {
        for (int version = 0; version < 10; version++) {
            publish(client, predicate + "(" + version + ").");
        }
    }

    private static RuleSets.Receipt publish(Client client, String rules) {
        return new RuleSets(client).publish("lights", Parser.parse(rules), Set.of());
    }
}
