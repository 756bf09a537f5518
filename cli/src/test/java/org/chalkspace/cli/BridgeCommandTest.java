package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.FreePorts;
import org.chalkspace.testing.Mosquitto;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Getting into a Mosquitto that has one listener for a password, and one that also wants a certificate. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class BridgeCommandTest {
    private static final String PASSWORD = "s3cret #1";

    @TempDir
    static Path folder;

    private static Mosquitto mosquitto;
    private static Node node;
    private static Map<String, String> places;

    @BeforeAll
    static void start() throws IOException {
        certify("ca");
        for (String name : new String[] {"broker", "bridge"}) {
            certify(name, "-CA", file("ca.crt"), "-CAkey", file("ca.key"), "-addext", "subjectAltName=DNS:pi.test");
        }
        certify("stranger");
        Files.writeString(folder.resolve("password"), PASSWORD + "\r\n", UTF_16);
        String passwords = "password_file " + Mosquitto.passwordFile(folder, "chalk", PASSWORD);
        int login = FreePorts.next();
        int tls = FreePorts.next();
        mosquitto = new Mosquitto(
                folder,
                "listener " + login + " 127.0.0.1",
                passwords,
                "listener " + tls + " 127.0.0.1",
                passwords,
                "cafile " + file("ca.crt"),
                "certfile " + file("broker.crt"),
                "keyfile " + file("broker.key"),
                "require_certificate true");
        node = Node.start(NodeOptions.inFolder(folder.resolve("data")));
        places = Map.of(
                "OPEN", mosquitto.url(),
                "LOGIN", "mqtt://127.0.0.1:" + login,
                "TLS", "mqtts://127.0.0.1:" + tls,
                "NOT_TLS", "mqtt://127.0.0.1:" + tls,
                "NOBODY", "mqtt://127.0.0.1:" + FreePorts.next(),
                "NODE", url().replace("/main", ""));
    }

    private static void certify(String name, String... more) {
        Stream<String> request =
                Stream.of("req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256".split(" ", -1));
        Stream<String> files =
                Stream.of("-subj", "/CN=" + name, "-keyout", file(name + ".key"), "-out", file(name + ".crt"));
        Finished made = OutsideProgram.require("openssl")
                .run(
                        "",
                        Stream.of(request, files, Stream.of(more))
                                .flatMap(words -> words)
                                .toArray(String[]::new));
        assertThat(made.status()).as(made.err()).isZero();
    }

    @AfterAll
    static void stop() {
        try (Mosquitto broker = mosquitto;
                Node running = node) {
            // Either is null if a program is missing.
        }
    }

    @Test
    void bridgeLogsInOverTlsAndStopsOnASignal() {
        publish("z/tls", "{\"t\":21}");
        try (Running bridge = Chalk.start(command("TLS --cafile @ca.crt --server-name pi.test --cert @bridge.crt"
                + " --key @bridge.key --user chalk --password-file @password"))) {
            bridge.awaitLine(line -> line.startsWith("ready"));

            assertThat(get(url(), "dev:z/tls")).endsWith("\"21\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n");
            assertThat(bridge.terminate())
                    .extracting(Finished::status, Finished::err)
                    .containsExactly(0, "");
        }
    }

    @Test
    @Thorough
    void upRunsRulesOnDevicesWithAPasswordFromTheEnvironment() throws IOException {
        Path site = Files.createDirectory(folder.resolve("site"));
        Files.writeString(
                site.resolve("hall.lp"),
                "hold(\"dev:z/lamp\", \"set:state\", \"ON\") :- \"prop:occupancy\"(\"dev:z/sensor\", true).");
        Files.writeString(
                site.resolve("site.conf"),
                "serve --port 0 --http 0\nkp hall.lp\nbridge " + places.get("LOGIN") + " --topic z/# --user chalk");
        publish("z/lamp/set", "listening");
        try (Running lamp = OutsideProgram.require("mosquitto_sub").start("-L", mosquitto.url() + "/z/lamp/set");
                Running up = Chalk.start(Map.of("CHALK_BROKER_PASSWORD", PASSWORD), "up", site.toString())) {
            lamp.awaitLine("listening"::equals);
            up.awaitLine(line -> line.startsWith("ready"));
            publish("z/sensor", "{\"occupancy\":true}");

            assertThat(lamp.awaitLine(line -> line.startsWith("{"))).isEqualTo("{\"state\":\"ON\"}");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LOGIN                                      | 2 | it wants a login; give --user and --password-file
            LOGIN --user chalk --password hunter2      | 2 | does not accept the user chalk with this password
            LOGIN --password hunter2                   | 2 | a password needs a --user
            LOGIN --user chalk --password-file @ca.crt | 2 | expected one line with the password
            LOGIN --user chalk --password-file @absent | 2 | absent: no such file
            ws://chalk:hunter2@127.0.0.1               | 2 | a broker's URL is mqtt://HOST[:PORT]
            TLS                                        | 2 | its certificate is not trusted
            TLS --cafile @stranger.crt                 | 2 | its certificate is not trusted
            TLS --cafile @ca.crt                       | 2 | its certificate does not fit
            TLS --cafile @ca.key                       | 2 | ca.key: expected a whole
            TLS --cert @bridge.crt                     | 2 | bridge.crt: expected a whole
            TLS --cert @bridge.crt --key @ca.key       | 2 | ca.key: the key is not that of the certificate
            OPEN --cafile @ca.crt                      | 2 | write mqtts://
            OPEN --topic z/#/x                         | 2 | cannot be a topic filter
            OPEN --expose 5                            | 2 | --expose takes a predicate
            NODE                                       | 2 | is a Chalkspace node, and not your devices' broker
            NOT_TLS                                    | 3 | does it want mqtts://
            NOBODY                                     | 3 | connection refused
            """)
    void failureIsOneLineThatKeepsThePasswordSecret(String options, int status, String cause) {
        Finished bridge = Chalk.run(command(options));

        assertThat(bridge.err()).contains(cause).doesNotContain("hunter2").hasLineCount(1);
        assertThat(bridge.status()).isEqualTo(status);
    }

    @Test
    void brokerThatWantsACertificateIsExplained() {
        Finished bridge = Chalk.run(command("TLS --cafile @ca.crt --server-name pi.test"));

        assertThat(bridge.err()).contains("--cert and --key").hasLineCount(1);
    }

    /** Capitals stand for addresses, and {@code @NAME} for a file. */
    private static String[] command(String options) {
        return Stream.concat(
                        Stream.of("bridge", "--topic", "z/#", "--url", url()),
                        Stream.of(options.split(" ", -1))
                                .map(word -> word.startsWith("@")
                                        ? file(word.substring(1))
                                        : places.getOrDefault(word, word)))
                .toArray(String[]::new);
    }

    private static void publish(String topic, String payload) {
        Finished published = OutsideProgram.require("mosquitto_pub")
                .run("", "-L", mosquitto.url() + "/" + topic, "-r", "-q", "1", "-m", payload);
        assertThat(published.status()).as(published.err()).isZero();
    }

    private static String get(String url, String subject) {
        return Chalk.run("get", subject, "_", "_", "--format", "nt", "--url", url)
                .out();
    }

    private static String url() {
        return node.url("main").toString();
    }

    private static String file(String name) {
        return folder.resolve(name).toString();
    }
}
