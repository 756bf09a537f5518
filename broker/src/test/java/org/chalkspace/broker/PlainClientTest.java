package org.chalkspace.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.owners;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;
import static org.chalkspace.broker.Boards.triples;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlainClientTest {
    private static final String LAMP = "<urn:chalkspace:dev:lamp> <urn:chalkspace:prop:state> ";

    @RegisterExtension
    final TestNode space = new TestNode();

    @ParameterizedTest
    @CsvSource({"311, 1", "5, 2"})
    void devicesWriteUnderTheirUserNameAndFollowUnrestrictedChanges(String version, String qos) {
        Client admin = space.admin();
        Running changes = subscribe(version, "-t", "chalk/+/changes");

        publish(version, "-q", qos, "-u", "lamp", "-t", "chalk/main/put", "-m", "dev:lamp prop:state 'on' .");
        assertThat(owners(admin, triples("dev:lamp prop:state 'on' .").get(0))).containsExactly("lamp");
        admin.commit(put(triple("secret", "p", 1), Attributes.NONE.withAllow(Set.of("bob"))));
        publish(version, "-q", qos, "-u", "lamp", "-t", "chalk/main/set", "-m", "dev:lamp prop:state 'off' .");
        publish(version, "-q", qos, "-u", "twin", "-t", "chalk/main/put", "-m", "dev:lamp prop:state 'off' .");
        publish(version, "-q", "0", "-t", "chalk/main/del", "-m", "dev:lamp prop:state 'off' .");

        soon().untilAsserted(() -> assertThat(changes.out().lines().filter(line -> line.endsWith(" .")))
                .containsExactly(
                        "TX .",
                        "A " + LAMP + "\"on\" .",
                        "TC .",
                        "TX .",
                        "D " + LAMP + "\"on\" .",
                        "A " + LAMP + "\"off\" .",
                        "TC .",
                        "TX .",
                        "D " + LAMP + "\"off\" .",
                        "TC ."));
    }

    @ParameterizedTest
    @ValueSource(strings = {"311", "5"})
    void refusalsAreExplainedOnTheClientsErrorTopic(String version) {
        Running errors = subscribe(version, "-t", "chalk/main/errors/lamp-1");

        publish(version, "-q", "1", "-i", "lamp-1", "-t", "chalk/main/put", "-m", "dev:a prop:b 1 .\ndev:a nope:b 2 .");
        publish(version, "-q", "1", "-i", "lamp-1", "-t", "chalk/main/changes", "-m", "TX .");

        errors.awaitLine(line -> line.startsWith("message:2:") && line.contains("nope"));
        errors.awaitLine(line -> line.startsWith("cannot publish to chalk/main/changes"));
        assertThat(space.admin().sync()).isZero();
        assertThat(OutsideProgram.require("mosquitto_sub")
                        .run("", arguments(version, "-t", "other/#"))
                        .err())
                .contains("denied");
    }

    @Test
    void userPropertiesGiveTagsAnAllowListAndATimeToLive() {
        publish(
                "5",
                "-q 1 -u lamp -D connect user-property tag hall -D publish user-property allow bob,eve -D publish user-property ttl 60 -t chalk/main/put -m [a[]]."
                        .split(" "));

        Assertion written = space.admin().read(Pattern.ANY).assertions().get(0);
        assertThat(written.owner()).isEqualTo(Party.of("lamp", "hall"));
        assertThat(written.allow()).containsExactly("bob", "eve");
        assertThat(written.expiry()).isEqualTo(written.time().plusSeconds(60));
    }

    @Test
    void willIsWrittenWhenADeviceVanishes() {
        Client admin = space.admin();

        subscribe(
                        "311",
                        "-t",
                        "chalk/#",
                        "--will-topic",
                        "chalk/main/set",
                        "--will-payload",
                        "dev:lamp prop:online false .")
                .kill();

        soon().untilAsserted(() ->
                assertThat(all(admin)).containsExactlyElementsOf(triples("dev:lamp prop:online false .")));
    }

    @Test
    void healthAnswersOnlyTheNodesOwnSite() throws IOException {
        String own = space.node().httpUrl().getAuthority();

        assertThat(health("Host: " + own)).startsWith("HTTP/1.1 200").endsWith("ok\n");
        assertThat(health("Host: " + own + "\r\nOrigin: http://" + own)).startsWith("HTTP/1.1 200");
        assertThat(health("Host: localhost.example")).startsWith("HTTP/1.1 403");
        assertThat(health("Host: " + own + "\r\nOrigin: http://localhost:1")).startsWith("HTTP/1.1 403");
    }

    private String health(String headers) throws IOException {
        try (var socket = new Socket(
                InetAddress.getLoopbackAddress(), space.node().httpUrl().getPort())) {
            socket.getOutputStream()
                    .write(("GET /health HTTP/1.1\r\nConnection: close\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** Returns once the subscription stands, which shows in that it hears of a probe's error. */
    private Running subscribe(String version, String... options) {
        String[] all = Stream.concat(Stream.of(options), Stream.of("-t", "chalk/main/errors/probe"))
                .toArray(String[]::new);
        Running subscriber =
                space.closeLater(OutsideProgram.require("mosquitto_sub").start(arguments(version, all)));
        soon().until(() -> {
            publish(version, "-q", "1", "-i", "probe", "-t", "probe", "-n");
            return !subscriber.out().isEmpty();
        });
        return subscriber;
    }

    private void publish(String version, String... options) {
        assertThat(OutsideProgram.require("mosquitto_pub")
                        .run("", arguments(version, options))
                        .status())
                .isZero();
    }

    private String[] arguments(String version, String... options) {
        return Stream.concat(
                        Stream.of("-h", "127.0.0.1", "-p", "" + space.node().port(), "-V", version), Stream.of(options))
                .toArray(String[]::new);
    }
}
