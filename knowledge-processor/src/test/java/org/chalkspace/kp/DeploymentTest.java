package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.kp.LiveBoard.await;

import java.nio.file.Path;
import java.util.Set;
import org.chalkspace.broker.Link;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.kp.ruleset.RuleVocabulary;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeploymentTest {
    private static final String SEAT = """
            #prefix ex: <urn:ex:>.
            hold("ex:seat", "ex:heat", %d) :- "ex:temp"("ex:cabin", Degrees), Degrees < 10.
            """;

    @Test
    @SuppressWarnings("try")
    void rulesPublishedAtHomeRunInTheCarUntilTheyAreWithdrawn(@TempDir Path folder) {
        try (Node home = Node.start(NodeOptions.inFolder(folder.resolve("home")).withSpaces("home"));
                Node car = Node.start(NodeOptions.inFolder(folder.resolve("car")).withSpaces("car"));
                Client alice = Client.connect(home.url(), Identity.member(Party.of("alice")));
                Client from = Client.connect(home.url(), Identity.ADMIN);
                Client to = Client.connect(car.url(), Identity.ADMIN);
                Link link = Link.start(from, to, RuleVocabulary.PATTERNS);
                LiveBoard board = new LiveBoard(car.url(), folder)) {
            board.put("ex:cabin ex:temp 3");
            board.start("comfort", KnowledgeProcessor.ofPublished("alice@home/seat"));
            await().until(() -> board.report("comfort").state().equals("no rules"));
            RuleSets published = new RuleSets(alice);

            published.publish("seat", Parser.parse(SEAT.formatted(1)), Set.of());
            await().untilAsserted(() -> assertThat(board.now("ex:heat")).containsExactly("ex:seat 1"));

            published.publish("seat", Parser.parse(SEAT.formatted(2)), Set.of());
            await().untilAsserted(() -> assertThat(board.now("ex:heat")).containsExactly("ex:seat 2"));

            published.withdraw(RuleSetName.parse("alice/seat"));
            await().untilAsserted(() -> assertThat(board.now("ex:heat")).isEmpty());
        }
    }
}
