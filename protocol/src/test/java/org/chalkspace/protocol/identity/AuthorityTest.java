package org.chalkspace.protocol.identity;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuthorityTest {
    @TempDir
    Path folder;

    private People people;

    @BeforeEach
    void found() throws IOException {
        people = new People(folder);
    }

    @Test
    void certificateCarriesNameTagsRoleAndHosts() {
        var party = Party.of("jörg", "#1 crew", "a+b=c", "T=steward", "family");
        assertThat(people.issue(Grant.member(party)).certificate().party()).isEqualTo(party);
        assertThat(people.issue(Grant.member(party)).certificate().isSteward()).isFalse();

        Certificate node = people.issue(
                        new Grant(Party.of("node"), true, List.of("pi.local", "10.0.0.2"), Duration.ofDays(1)))
                .certificate();
        assertThat(node.isSteward()).isTrue();
        assertThat(node.hosts()).contains("localhost", "127.0.0.1", "pi.local", "10.0.0.2");
    }

    @Test
    void privateKeysAreReadableByTheirOwnerAlone() throws IOException {
        people.member("alice");
        for (String key : List.of("ca.key", "alice.key")) {
            assertThat(Files.getPosixFilePermissions(folder.resolve(key)))
                    .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
    }

    @Test
    void opensslAcceptsOnlyAStewardAsAServerAndHonoursRevocation() throws IOException {
        people.member("alice");
        people.steward("node");
        people.member("bob");
        people.authority().revoke("bob");

        assertThat(verify("sslclient", "alice").status()).isZero();
        assertThat(verify("sslserver", "node").status()).isZero();
        assertThat(verify("sslserver", "alice").err()).contains("purpose");
        assertThat(verify("sslclient", "bob").err()).contains("certificate revoked");
    }

    @Test
    void renewalKeepsTheKeyAndRevocationEndsEveryCertificateOfTheName() throws IOException {
        Credentials first = people.member("alice");
        Credentials second = people.issue(Grant.member(Party.of("alice", "family")));
        Certificate namesake = people.member("alice-2").certificate();
        assertThat(second.key()).isEqualTo(first.key());

        people.authority().revoke("alice");
        Credentials third = people.issue(Grant.member(Party.of("alice")));

        assertThat(third.key()).isNotEqualTo(first.key());
        assertThat(Stream.of(first.certificate(), second.certificate(), third.certificate(), namesake)
                        .map(third.trust()::isRevoked))
                .containsExactly(true, true, false, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "ca", "CA", "../alice", "a/b", "alice@home", ".hidden", "a b", "(authority)"})
    void nameThatIsNoPlainFileNameIsRefused(String name) {
        assertThatThrownBy(() -> people.member(name))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("cannot name a certificate");
    }

    @Test
    void secondAuthorityInOneFolderIsRefused() {
        assertThatThrownBy(() -> new People(folder)).hasMessageContaining("already has an authority");
    }

    @Test
    void filesThatDoNotBelongTogetherAreNamed(@TempDir Path elsewhere) throws IOException {
        people.member("alice");
        people.member("bob");
        new People(elsewhere).member("eve");
        Files.copy(folder.resolve("bob.key"), folder.resolve("alice.key"), StandardCopyOption.REPLACE_EXISTING);
        Files.copy(elsewhere.resolve("eve.crt"), folder.resolve("eve.crt"));
        Files.writeString(
                folder.resolve("bob.crt"),
                Files.readString(folder.resolve("bob.crt")).substring(0, 200));

        assertThatThrownBy(() -> Credentials.read(folder.resolve("alice")))
                .hasMessageContaining("alice.key: this key does not belong");
        assertThatThrownBy(() -> Credentials.read(folder.resolve("eve")))
                .hasMessageContaining("eve.crt was not issued by");
        assertThatThrownBy(() -> Credentials.read(folder.resolve("bob")))
                .hasMessageContaining("bob.crt: expected a PEM file");
        assertThatThrownBy(() -> Credentials.read(folder.resolve("carol")))
                .hasMessageContaining("carol.crt: no such certificate");
    }

    @Test
    void filesAsOtherProgramsSaveThemReadAlike() throws IOException {
        Credentials alice = people.member("alice");
        Path certificate = folder.resolve("alice.crt");
        Files.writeString(
                certificate, "Alice's\r\n" + Files.readString(certificate).replace("\n", "\r\n"), UTF_16);
        String sec1 = OutsideProgram.require("openssl")
                .run("", "ec", "-in", people.file("alice.key"))
                .out();
        Files.writeString(folder.resolve("alice.key"), sec1);

        assertThat(sec1).contains("EC PRIVATE KEY");
        assertThat(Credentials.read(certificate).key().getS())
                .isEqualTo(alice.key().getS());
    }

    @Test
    void revocationListOfAnotherAuthorityIsRefused(@TempDir Path elsewhere) throws IOException {
        var others = new People(elsewhere);
        others.member("alice");
        byte[] list = others.authority().revoke("alice");

        assertThatThrownBy(() -> people.member("alice").trust().learn(list)).hasMessageContaining("another authority");
    }

    private Finished verify(String purpose, String name) {
        return OutsideProgram.require("openssl")
                .run(
                        "",
                        "verify",
                        "-x509_strict",
                        "-purpose",
                        purpose,
                        "-CAfile",
                        people.file("ca.crt"),
                        "-crl_check",
                        "-CRLfile",
                        people.file("ca.crl"),
                        people.file(name + ".crt"));
    }
}
