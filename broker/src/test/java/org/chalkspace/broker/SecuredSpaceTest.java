package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.about;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.delete;
import static org.chalkspace.broker.Boards.owners;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.identity.Grant;
import org.chalkspace.protocol.identity.Tls;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.protocol.signature.Voice;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SecuredSpaceTest {
    private static final Triple PAY = triple("alice", "pay", 52_300);

    @TempDir
    static Path ids;

    private static Authority authority;

    @RegisterExtension
    final TestNode space =
            new TestNode(options -> options.withSpaces("main", "car").withIdentity(id("node")));

    @BeforeAll
    static void certify() throws IOException {
        authority = Authority.create(ids, Clock.systemUTC());
        for (Grant grant : List.of(
                Grant.steward(Party.of("node")),
                Grant.steward(Party.of("kp")),
                Grant.member(Party.of("alice", "family")),
                Grant.member(Party.of("bob")))) {
            authority.issue(grant);
        }
    }

    @Test
    void writesAreSignedByTheirOwnersAndOutliveARestart() {
        Client alice = as("alice");
        alice.commit(put(PAY, Attributes.NONE.withAllow(Set.of("family")).withTtl(Duration.ofHours(1))));
        alice.commit(Boards.putMany("p", 300));
        assertThat(alice.commit(Boards.putMany("p", 300))).extracting("added").isEqualTo(0);
        space.restart();

        Snapshot seen = as("kp").read(Pattern.ANY);
        assertThat(seen.assertions())
                .hasSize(301)
                .allMatch(Voice::ownerSigned)
                .allMatch(each -> each.owner().equals(Party.of("alice", "family")));
        assertThat(all(as("bob"))).hasSize(300);
        assertThat(alice.commit(delete(PAY))).extracting("removed").isEqualTo(1);
    }

    @Test
    void plainDeviceIsNamedByItsCertificateAndAttestedByTheNode() {
        assertThat(publish(ids, "bob", "-u", "admin", "-V", "mqttv311").status())
                .isZero();

        Assertion written = as("alice").read(Pattern.ANY).assertions().get(0);
        assertThat(written.owner()).isEqualTo(Party.of("bob"));
        assertThat(Voice.of(written)).contains(Voice.ATTESTED);
    }

    @Test
    void strangerIsRefusedAndDoesNotTrustTheNode(@TempDir Path elsewhere) throws IOException {
        Authority.create(elsewhere, Clock.systemUTC()).issue(Grant.steward(Party.of("node")));

        assertThatThrownBy(() -> Client.connect(space.node().url(), Identity.read(elsewhere.resolve("node"))))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("not issued by the authority in ca.crt");
        assertThat(publish(elsewhere, "node").status()).isNotZero();
        assertThatThrownBy(() ->
                        Client.connect(new SpaceUrl(false, space.node().url().nodes(), "main"), Identity.ADMIN))
                .isInstanceOf(UnreachableException.class);
        assertThat(all(as("kp"))).isEmpty();
    }

    @Test
    void expiryEndsAConnectionAndRefusesTheNext() throws IOException {
        authority.issue(new Grant(Party.of("visitor"), false, List.of(), Duration.ofDays(1)));
        CompletableFuture<String> ended = endOf(as("visitor"));
        space.skip(Duration.ofDays(2));

        assertThat(ended.join()).contains("visitor has expired");
        assertThatThrownBy(() -> as("visitor"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("expired");
    }

    @Test
    void revocationEndsConnectionsInEverySpaceAndIsRemembered(@TempDir Path elsewhere) throws Exception {
        for (String file : List.of("ca.crt", "ca.key")) {
            Files.copy(ids.resolve(file), elsewhere.resolve(file));
        }
        Authority laptop = Authority.open(elsewhere, Clock.systemUTC());
        laptop.issue(Grant.member(Party.of("guest")));
        Identity guest = Identity.read(elsewhere.resolve("guest"));
        Client inTheCar = space.connect(space.node().url("car"), guest);
        inTheCar.commit(put(PAY));
        CompletableFuture<String> ended = endOf(inTheCar);

        as("kp").commit(put(Directory.revocations(laptop.revoke("guest"))));

        assertThat(ended.join()).contains("guest has been revoked");
        assertThat(inTheCar.commit(delete(PAY))).isInstanceOf(Outcome.Refused.class);
        Client steward = as("kp");
        steward.read(Directory.PATTERNS, Detail.SUMMARY).triples().forEach(entry -> steward.commit(delete(entry)));
        space.restart();
        assertThatThrownBy(() -> Client.connect(space.node().url(), guest))
                .hasMessageContaining("guest has been revoked");
        assertThat(publish(elsewhere, "guest", "-V", "mqttv5").err()).contains("Banned");
        assertThat(health(guest).body()).contains("guest has been revoked");
        assertThat(all(space.connect(space.node().url("car"), id("kp")))).containsExactly(PAY);
    }

    @Test
    void httpNeedsACertificate() throws Exception {
        assertThat(health(id("bob")).body()).isEqualTo("ok\n");

        var anonymous = SSLContext.getInstance("TLS");
        anonymous.init(
                null, new TrustManager[] {Tls.trustManager(id("bob").credentials(), Tls.Clients.CERTIFIED)}, null);
        assertThat(health(anonymous).statusCode()).isEqualTo(401);
    }

    @Test
    void memberCannotServeANodeOrPoseAsOne() throws IOException {
        assertThatThrownBy(() -> NodeOptions.inFolder(ids).withIdentity(id("bob")))
                .hasMessageContaining("only a steward's certificate");

        try (ServerSocket impostor = Tls.context(id("bob").credentials())
                .getServerSocketFactory()
                .createServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            var unused = CompletableFuture.runAsync(() -> shakeHands(impostor));
            var url = new SpaceUrl(true, List.of("127.0.0.1:" + impostor.getLocalPort()), "main");

            assertThatThrownBy(() -> Client.connect(url, id("alice")))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("bob is a member's");
        }
    }

    @Test
    void securedDataIsNotServedOpenAndOpenDataNotBeyondLoopback() {
        space.stop();

        assertThatThrownBy(() -> Node.start(NodeOptions.inFolder(space.folder())))
                .hasMessageContaining("is secured");
        assertThatThrownBy(() -> Node.start(NodeOptions.inFolder(space.folder()).withBindAddress("0.0.0.0")))
                .hasMessageContaining("chalk id init");
    }

    @Test
    void memberCannotWriteTheDirectoryOrALineage() {
        Client bob = as("bob");
        Lineage lineage = Lineage.of(Set.of(Basis.of(new Source(Party.of("alice"), null))), List.of());

        assertThat(bob.commit(put(Directory.entry(id("alice").certificate())))).isInstanceOf(Outcome.Refused.class);
        assertThat(bob.commit(put(PAY, Attributes.NONE.withLineage(lineage)))).isInstanceOf(Outcome.Refused.class);
    }

    @Test
    void sealedInputIsPutSetAndDeletedByItsWriterAndReadByItsRecipient() {
        Client alice = as("alice");
        var kp = new Mirror(as("kp"), about("pay"));
        Triple raised = triple("alice", "pay", 55_000);
        alice.commit(put(triple("alice", "pay", 1)));

        alice.commit(sealed(alice, set(PAY)));
        assertThat(alice.commit(sealed(alice, put(PAY)))).extracting("added").isEqualTo(0);
        soon().untilAsserted(() -> assertThat(kp.triples()).containsExactly(PAY));
        assertThat(all(as("bob"))).isEmpty();
        assertThat(all(as("node"))).isEmpty();

        alice.commit(sealed(alice, set(raised)));
        soon().untilAsserted(() -> assertThat(kp.triples()).containsExactly(raised));
        kp.subscription.changePatterns(about("other"));
        soon().untilAsserted(() -> assertThat(kp.triples()).isEmpty());
        kp.subscription.changePatterns(Set.of(Pattern.ANY));
        soon().untilAsserted(() -> assertThat(kp.triples()).containsExactly(raised));

        as("alice").commit(delete(raised));
        soon().untilAsserted(() -> assertThat(kp.triples()).isEmpty());
        assertThat(Envelopes.of(alice).export()).isEmpty();
    }

    @Test
    void linkVouchesForWhatItVerifiedAndCopiesNothingOutOfAnEnvelope() {
        Client alice = as("alice");
        Triple lamp = triple("lamp", "level", 3);
        alice.commit(put(lamp));
        alice.commit(sealed(alice, put(PAY)));
        Client car = space.connect(space.node().url("car"), id("node"));

        Link.start(as("kp"), car, Set.of(Pattern.ANY)).close();
        long version = car.sync();
        Link.start(as("kp"), car, Set.of(Pattern.ANY)).close();

        assertThat(car.sync()).isEqualTo(version);
        assertThat(all(car)).containsExactly(lamp);
        assertThat(owners(car, lamp)).containsExactly("alice@main");
        assertThat(Voice.of(car.read(Pattern.ANY).assertions().get(0))).contains(Voice.RELAYED);
    }

    @Test
    void writeFromAnotherSpaceIsLeftOutByReadersAndLinks(@TempDir Path data) {
        as("alice").commit(put(PAY));
        Signature signature = as("kp").read(Pattern.ANY).assertions().get(0).signature();
        try (Node open = Node.start(NodeOptions.inFolder(data));
                Client alice = Client.connect(open.url(), Identity.member(Party.of("alice", "family")))) {
            alice.commit(put(PAY, new Attributes(null, null, null, signature)));
        }
        Node other = space.closeLater(Node.start(NodeOptions.inFolder(data).withIdentity(id("node"))));
        Client alice = space.connect(other.url(), id("alice"));
        Client car = space.connect(space.node().url("car"), id("node"));

        Link.start(alice, car, Set.of(Pattern.ANY)).close();

        assertThat(all(car)).isEmpty();
        assertThat(alice.read(Pattern.ANY).omissions())
                .singleElement()
                .asString()
                .contains("of alice", "signed for another space");
    }

    private static Transaction sealed(Client writer, Transaction plain) {
        return Envelopes.of(writer).seal(plain, Set.of("kp"));
    }

    private static Identity id(String name) {
        return Identity.read(ids.resolve(name));
    }

    private Client as(String name) {
        return space.connect(space.node().url(), id(name));
    }

    private static CompletableFuture<String> endOf(Client client) {
        var reason = new CompletableFuture<String>();
        client.subscribe(Set.of(), Detail.SUMMARY, new Subscription.Listener() {
            @Override
            public void snapshot(Snapshot snapshot) {}

            @Override
            public void changed(Change change) {}

            @Override
            public void refused(String why) {
                reason.complete(why);
            }
        });
        return reason.orTimeout(1, TimeUnit.MINUTES);
    }

    private Finished publish(Path folder, String name, String... options) {
        Stream<String> usual = Stream.of(
                "-h",
                "localhost",
                "-p",
                "" + space.node().port(),
                "--cafile",
                ids.resolve("ca.crt").toString(),
                "--cert",
                folder.resolve(name + ".crt").toString(),
                "--key",
                folder.resolve(name + ".key").toString(),
                "-q",
                "1",
                "-t",
                "chalk/main/put",
                "-m",
                "dev:lamp prop:level 3 .");
        return OutsideProgram.require("mosquitto_pub")
                .run("", Stream.concat(usual, Stream.of(options)).toArray(String[]::new));
    }

    private HttpResponse<String> health(Identity client) throws IOException, InterruptedException {
        return health(Tls.context(client.credentials()));
    }

    private HttpResponse<String> health(SSLContext tls) throws IOException, InterruptedException {
        HttpRequest request =
                HttpRequest.newBuilder(space.node().httpUrl().resolve("health")).build();
        return HttpClient.newBuilder().sslContext(tls).build().send(request, HttpResponse.BodyHandlers.ofString());
    }

    private static void shakeHands(ServerSocket server) {
        try (var socket = (SSLSocket) server.accept()) {
            socket.startHandshake();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
