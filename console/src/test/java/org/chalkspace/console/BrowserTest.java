package org.chalkspace.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.chalkspace.broker.Node;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.rdf.Verb;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** The console in Chromium, against real nodes and KPs. */
class BrowserTest {
    private static final AtomicInteger SPACES = new AtomicInteger();
    private static final String ROWS = ".long-list .row";
    private static final String HEAT =
            "hold(Room, \"set:heating\", true) :- \"prop:temp\"(Room, Degrees), Degrees < 19.";

    @TempDir
    static Path folder;

    private static Browser browser;
    private static Node node;

    private final Stage stage = new Stage(node, "s" + SPACES.getAndIncrement(), folder);

    @BeforeAll
    static void start() {
        browser = new Browser();
        node = Node.start(Stage.withConsole(folder, 9));
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
            node.close();
        }
    }

    @BeforeEach
    void widen() {
        browser.resize(1280, 800);
    }

    @AfterEach
    void leave() {
        stage.close();
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void boardIsLiveAndLeadsToProofsAndNeighboursByKeyboard() throws IOException {
        stage.run("heat", HEAT);
        show("board");
        browser.awaitText(".empty", "The board is empty");

        stage.put("thermometer", "dev:hall prop:temp 17.5 . dev:attic prop:temp 25 .");
        browser.awaitText(ROWS, "dev:hall set:heating true heat");
        browser.press("/", "hall");
        browser.awaitText(".summary", "2 of 3 triples");
        browser.press(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ENTER);
        browser.awaitText(".why .contributors", "thermometer");
        browser.awaitText(".why .proof", HEAT, "heat.lp:2", "dev:hall prop:temp 17.5 put by thermometer");

        stage.delete("thermometer", "dev:hall prop:temp 17.5 .");
        stage.put("thermometer", "dev:hall ex:below dev:attic .");
        browser.awaitText(".why .banner", "has left the board");
        browser.awaitText(ROWS, "ex:below");
        browser.press(Keys.ESCAPE, "g");
        browser.click(".graph .outgoing a.name", "dev:attic");
        browser.awaitText(".graph", "dev:hall", "prop:temp 25");

        browser.press("2");
        browser.awaitText(".kp", "heat", "running");
        browser.awaitText(".node", "n1", "leader");
    }

    @Test
    void textFromTheBoardStaysText() throws IOException {
        String markup = "<img src=x onerror=document.title=1>";
        stage.run("echo", "hold(\"ex:echo\", \"ex:says\", Text) :- \"ex:text\"(_, Text), Text != \"" + markup + "!\".");
        stage.put("<b>eve</b>", "<javascript:alert(1)> ex:text \"" + markup + "\" .");
        stage.publish("<b>eve</b>", "set", "p(\"" + markup + "\").");

        show("board");
        browser.click(ROWS, "ex:echo");
        browser.awaitText(".why .proof", markup, "<b>eve</b>", "<javascript:alert(1)>");
        assertThat(injected()).isEmpty();
        show("graph?of=%3Cjavascript:alert(1)%3E");
        browser.awaitText(".graph", markup);
        assertThat(injected()).isEmpty();
        show("rules");
        browser.awaitText(".detail", "<b>eve</b>/set", markup);
        assertThat(injected()).isEmpty();

        String attempt =
                "try { document.body.innerHTML = '<b>'; return 'allowed' } catch (refusal) { return refusal.name }";
        assertThat(browser.run(attempt)).isEqualTo("TypeError");
        assertThat(browser.errors()).singleElement().asString().contains("TrustedHTML");
        assertThat((List<?>) browser.run("return performance.getEntriesByType('resource').map((each) => each.name)"))
                .isNotEmpty()
                .allSatisfy(url ->
                        assertThat(url.toString()).startsWith(node.httpUrl().toString()));
    }

    @Test
    @Thorough
    void hundredThousandTriplesTakeAFewRowsAndStayLive() {
        stage.putLamps(100_000);

        show("board");
        browser.awaitText(".summary", "100,000 triples");
        browser.press("/", Keys.ARROW_DOWN, Keys.END);
        browser.awaitText(ROWS, "dev:lamp99999 prop:level 99");
        stage.put("alice", "dev:lamp99998 prop:broken true .");
        browser.awaitText(ROWS, "dev:lamp99998 prop:broken true");
        assertThat(browser.texts(ROWS)).hasSizeLessThan(50);

        browser.press("/", "lamp4711 ");
        browser.awaitText(".summary", "11 of 100,001 triples");
        browser.awaitText(ROWS, "dev:lamp4711 prop:level 11");
    }

    @Test
    void timelineShowsWhoHoldsAndWhoWaits() throws IOException {
        allocate();
        show("allocation");
        browser.awaitText(".lane", "ex:speaker", "1 of 1 in use", "ex:music");

        stage.put("phone", "ex:call a alloc:Activity ; alloc:uses ex:speaker ; alloc:priority 2 .");
        browser.awaitText(".waiter", "ex:music needs ex:speaker (held by ex:call)");
        assertThat(
                        browser.run(
                                "return [...document.querySelector('.lane').querySelectorAll('.bar')].map((bar) => bar.textContent)"))
                .isEqualTo(List.of("ex:music", "ex:call"));
    }

    @Test
    void ruleSetsShowTheirTextAndHowTheyFail() throws IOException {
        publishRivals();
        show("rules");
        browser.awaitText(".detail .banner", "Incompatible");
        browser.awaitText(".finding .sequence", "alice/on", "bob/off", "the board", "for ever", "inserts", "deletes");

        browser.click(".interface input", "");
        browser.press("ex:motion, ex:typo", Keys.ENTER);
        browser.awaitText(".finding h2", "nosend", "ex:motion");
        browser.awaitText(".detail .banner", "No set mentions", "typo");

        browser.click(".sets a", "alice/on");
        browser.awaitText(".listing", "ex:motion");
    }

    @Test
    void playgroundShowsWhatRulesWouldWriteAndWritesNothing() {
        stage.put("thermometer", "dev:hall prop:temp 17.5 . dev:attic prop:temp 25 .");
        show("playground");
        browser.awaitText(".editor", "#prefix ex: <urn:ex:>.", "\"prop:temp\"(Thing, _)");
        browser.click("textarea", "");
        browser.pressWithControl(Keys.ENTER);
        browser.awaitText(".writes", "dev:attic prop:marked true", "dev:hall prop:marked true");
        assertThat(browser.texts(".writes li")).hasSize(2);
        assertThat(stage.as("admin").read(Pattern.ANY).assertions()).hasSize(2);

        browser.pressWithControl("a");
        browser.press("p(Unbound).");
        browser.click(".button", "Run");
        browser.awaitText(".diagnostic", "Unbound is not bound", "Go to line 1");
    }

    @Test
    void everyViewFitsAPhone() throws IOException {
        allocate();
        publishRivals();
        stage.put("a-sensor-with-a-name-that-goes-on-and-on", "ex:speaker ex:note \"" + "long".repeat(200) + "\" .");
        browser.resize(360, 740);

        Map<String, String> views = Map.of(
                "board", ROWS,
                "board?why=ex:music+alloc:active+true", ".proof",
                "graph?of=ex:speaker", ".neighbour",
                "status", ".kp",
                "allocation", ".bar",
                "rules", ".finding",
                "playground", ".editor");
        views.forEach((view, content) -> {
            show(view);
            browser.awaitText(content, "");
            assertThat(browser.run("""
                    return [...document.querySelectorAll('html, main, .sidebar')]
                        .filter((each) => each.scrollWidth > 360).map((each) => each.tagName)""")).as(view).isEqualTo(List.of());
        });
    }

    @Test
    void anotherSitesPageCanNeitherReadNorWrite() throws IOException {
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        other.start();
        try {
            browser.open("http://127.0.0.1:" + other.getAddress().getPort() + "/");
            Object outcomes = browser.run("""
                    const [node, space] = arguments;
                    const outcome = (request) => request.then((response) => response.text(), () => 'blocked');
                    const script = document.body.appendChild(document.createElement('script'));
                    return Promise.all([
                      outcome(fetch(`${node}-/spaces/${space}/board`)),
                      outcome(fetch(`${node}-/tickets`, { method: 'POST' })),
                      outcome(fetch(`${node}${space}/sparql`, {
                        method: 'POST', mode: 'no-cors', body: new URLSearchParams({ update: 'INSERT DATA { <urn:a> <urn:b> 1 }' }),
                      })).then(() => 'sent'),
                      new Promise((resolve) => Object.assign(script, {
                        onload: () => resolve('loaded'), onerror: () => resolve('blocked'), src: `${node}-/session`,
                      })),
                    ]);""", node.httpUrl().toString(), stage.space());

            assertThat(outcomes).isEqualTo(List.of("blocked", "blocked", "sent", "blocked"));
            assertThat(stage.as("admin").read(Pattern.ANY).assertions()).isEmpty();
            assertThat(browser.errors()).isNotEmpty();
        } finally {
            other.stop(0);
        }
    }

    @Test
    void securedSpaceOpensByItsLinkAndShowsSealedAsSealed(@TempDir Path ids) throws Exception {
        Stage.certify(ids);
        try (Node secured = Node.start(Stage.withConsole(ids, 1).withIdentity(Identity.read(ids.resolve("node"))));
                Stage team = new Stage(secured, "s0", ids)) {
            Client alice = team.as("alice");
            alice.commit(Envelopes.of(alice)
                    .seal(Stage.transaction(Verb.PUT, "ex:alice ex:pay 4711 .", Attributes.NONE), Set.of("carol")));
            team.putFor("carol", "alice", "ex:alice ex:diary 1 .");

            browser.open(secured.httpUrl());
            browser.awaitText(".gate", "Sign in", "chalk console --id");
            browser.open(SignInLink.request(secured.httpUrl(), "s0", team.identity("bob")));
            browser.click(ROWS, "Sealed");
            browser.awaitText(".why", "Sealed", "alice 1 not named");
            assertThat(browser.texts(ROWS)).hasSize(1);
            assertThat(browser.address()).doesNotContain("sign-in");

            browser.click("button[title='Sign out']", "");
            browser.awaitText(".gate", "Sign in");
        }
    }

    private void show(String view) {
        browser.open(node.httpUrl() + "#/" + stage.space() + "/" + view);
    }

    private List<?> injected() {
        return (List<?>) browser.run("return [...document.querySelectorAll('b, img[onerror], a:not([href^=\"#/\"])')]");
    }

    private void allocate() throws IOException {
        stage.put("car", "ex:speaker a alloc:Capability . ex:music a alloc:Activity ; alloc:uses ex:speaker .");
        stage.run("allocator", "#include <allocator>.");
    }

    private void publishRivals() throws IOException {
        stage.publish("alice", "on", "i(R, \"ex:lit\", true) :- \"ex:motion\"(R, true).");
        stage.publish("bob", "off", "d(R, \"ex:lit\", true) :- \"ex:lit\"(R, true), \"ex:bright\"(R, true).");
    }
}
