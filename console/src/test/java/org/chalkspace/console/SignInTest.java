package org.chalkspace.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.console.Stage.eventually;
import static org.chalkspace.console.Visitor.json;
import static org.chalkspace.console.Visitor.list;

import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.rdf.Verb;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignInTest {
    @TempDir
    static Path folder;

    private static volatile Duration skipped = Duration.ZERO;
    private static Authority authority;
    private static Node node;
    private static Stage stage;
    private static Visitor stranger;

    @BeforeAll
    static void serve() throws Exception {
        authority = Stage.certify(folder);
        Identity own = Identity.read(folder.resolve("node"));
        node = Node.start(Stage.withConsole(folder, 1)
                .withIdentity(own)
                .withClock(() -> Instant.now().plus(skipped)));
        stage = new Stage(node, "s0", folder);
        stranger = Visitor.stranger(node, own);
    }

    @AfterAll
    static void stop() {
        stage.close();
        node.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pulse",
                "status",
                "kp-rules",
                "board",
                "neighbours",
                "why",
                "allocation",
                "starter",
                "rule-sets",
                "rule-set"
            })
    void strangerReadsNothing(String route) {
        assertThat(stranger.attempt(stage, route).statusCode()).isEqualTo(401);
    }

    @Test
    void strangerGetsThePagesAndNoMore() {
        assertThat(stranger.get("/").statusCode()).isEqualTo(200);
        assertThat(stranger.get("/-/session").statusCode()).isEqualTo(401);
        assertThat(stranger.send("POST", "/-/tickets", "").statusCode()).isEqualTo(401);
        assertThat(stranger.send("POST", "/-/session", "").statusCode()).isEqualTo(401);
        assertThat(stranger.send("POST", "/-/spaces/s0/check", "a/b\nc/d").statusCode())
                .isEqualTo(401);
    }

    @Test
    void linkWorksOnceAndIsNoToken() throws InterruptedException {
        String ticket = ticket("alice");
        assertThat(bearing(ticket).get("/-/session").statusCode()).isEqualTo(401);

        Visitor alice = bearing(json(redeem(ticket)).getString("token"));
        assertThat(json(alice.get("/-/session")).getString("name")).isEqualTo("alice");
        assertThat(redeem(ticket).statusCode()).isEqualTo(401);
        assertThat(alice.send("POST", "/-/tickets", "").statusCode()).isEqualTo(403);

        json(alice.send("DELETE", "/-/session", ""));
        assertThat(alice.get("/-/session").statusCode()).isEqualTo(401);
    }

    @Test
    void sessionAsksSparqlAndCannotUpdate() throws InterruptedException {
        Visitor alice = signIn("alice").with("Content-Type", "application/x-www-form-urlencoded");

        assertThat(alice.send("POST", "/s0/sparql", "query=ASK {}").statusCode())
                .isEqualTo(200);
        assertThat(alice.send("POST", "/s0/sparql", "update=CLEAR ALL").statusCode())
                .isEqualTo(403);
    }

    @Test
    void linksAndSessionsExpire() throws InterruptedException {
        Visitor alice = signIn("alice");
        String ticket = ticket("alice");

        skipped = skipped.plusMinutes(5);
        assertThat(redeem(ticket).body()).contains("expired");
        assertThat(alice.get("/-/session").statusCode()).isEqualTo(200);
        skipped = skipped.plusHours(12);
        assertThat(alice.get("/-/session").statusCode()).isEqualTo(401);
    }

    @Test
    void revocationEndsASession() throws Exception {
        Visitor carol = signIn("carol");
        String ticket = ticket("carol");
        authority.revoke("carol");

        eventually(() -> assertThat(carol.attempt(stage, "board").statusCode()).isEqualTo(403));
        assertThat(redeem(ticket).statusCode()).isEqualTo(403);
    }

    @Test
    void manySignInsEndOnlyTheHoldersOwn() {
        var passes = new Passes(InstantSource.system(), Duration.ofHours(1));
        String others = passes.issue(Identity.ADMIN);
        List<String> own = Stream.generate(() -> passes.issue(Identity.member(Party.of("bob"))))
                .limit(21)
                .toList();

        assertThat(passes.holder(own.get(0))).isEmpty();
        assertThat(passes.holder(own.get(1))).isPresent();
        assertThat(passes.holder(others)).isPresent();
    }

    @Test
    void sealedTripleShowsAsSealedEvenToItsRecipient() throws InterruptedException {
        Client alice = stage.as("alice");
        alice.commit(Envelopes.of(alice)
                .seal(Stage.transaction(Verb.PUT, "ex:alice ex:pay 4711 .", Attributes.NONE), Set.of("node", "kp")));
        Visitor visitor = signIn("alice");

        List<JsonObject> rows = list(visitor.ask(stage, "board"), "rows");
        assertThat(rows)
                .singleElement()
                .satisfies(row -> assertThat(row.getBoolean("sealed")).isTrue());
        JsonObject why = visitor.ask(stage, "why", "triple", rows.get(0).getString("id"));
        assertThat(why.getJsonObject("envelope").getJsonArray("recipients")).containsExactly("alice", "node");
        assertThat(why.getJsonObject("envelope").getInteger("unnamed"))
                .as("kp, who has never come")
                .isOne();
        assertThat(why.encode()).doesNotContain("ex:pay");
    }

    private static String ticket(String name) throws InterruptedException {
        URI link = SignInLink.request(node.httpUrl(), "s0", stage.identity(name));
        return link.getFragment().replaceFirst("sign-in=(.*)&space=s0", "$1");
    }

    private static HttpResponse<String> redeem(String ticket) {
        return stranger.with("Chalk-Ticket", ticket).send("POST", "/-/session", "");
    }

    private static Visitor signIn(String name) throws InterruptedException {
        return bearing(json(redeem(ticket(name))).getString("token"));
    }

    private static Visitor bearing(String token) {
        return stranger.with("Authorization", "Bearer " + token);
    }
}
