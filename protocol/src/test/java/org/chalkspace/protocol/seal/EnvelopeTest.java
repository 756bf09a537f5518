package org.chalkspace.protocol.seal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Binary;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.identity.Grant;
import org.chalkspace.protocol.identity.People;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeTest {
    private static final Triple TOTAL = total(Term.Literal.of(171_450));
    private static final String[] TEAM = {"alice", "bob", "carol", "dave"};

    @TempDir
    static Path folder;

    private static People people;
    private static Sealer sealer;

    @BeforeAll
    static void found() throws IOException {
        people = new People(folder);
        sealer = new Sealer(people.steward("kp"), "main");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void eachRecipientOpensItAndNobodyElseAlsoWithOpenssl(boolean hidden) throws IOException {
        Envelope envelope = seal(TOTAL, new Audience(people.certificates(TEAM), hidden, 1, Set.of()));
        people.member("eve");

        for (String name : TEAM) {
            assertThat(opened(envelope, name, List.of())).contains(TOTAL);
            assertThat(openssl(envelope, name).out().strip()).isEqualTo(TOTAL.toString());
        }
        for (String name : List.of("eve", "kp")) {
            assertThat(open(envelope, name, List.of())).isEqualTo(new Opening.NotOurs());
            assertThat(openssl(envelope, name).status()).isNotZero();
        }
    }

    @Test
    void renewedCertificateOpensAnOldEnvelope() throws IOException {
        Envelope envelope = seal(TOTAL, Audience.of(people.certificates("alice", "bob")));
        Credentials renewed = people.issue(Grant.member(Party.of("bob", "promoted")));

        assertThat(new Opener(renewed).open(envelope, List.of())).isInstanceOf(Opening.Opened.class);
        assertThat(openssl(envelope, "bob", "-recip", people.file("bob.crt")).out())
                .contains("171450");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void hiddenEnvelopeHasNoTraceOfItsRecipients(int threshold) {
        String hidden = hex(seal(TOTAL, new Audience(people.certificates(TEAM), true, threshold, Set.of())));
        String named = hex(seal(TOTAL, new Audience(people.certificates(TEAM), false, threshold, Set.of())));

        for (Certificate each : people.certificates(TEAM)) {
            String keyId =
                    HexFormat.of().formatHex(Digests.keyIdentifier(each.x509().getPublicKey()));
            assertThat(named).contains(keyId);
            assertThat(hidden)
                    .doesNotContain(keyId, each.x509().getSerialNumber().toString(16));
        }
    }

    @Test
    void anyTermComesBackAsItWasWritten() {
        Stream.of(
                        Term.Literal.of(""),
                        Term.Literal.of("a \"b\" \\ \n\t\0 . é😀 "),
                        Term.Literal.tagged("hei .", "fi-FI"),
                        Term.Literal.typed("021", "urn:ex:odd type\""),
                        new Term.Iri("no scheme <at> all"),
                        new Term.Blank("b1"))
                .map(term -> new Triple(term instanceof Term.Literal ? TOTAL.subject() : term, TOTAL.predicate(), term))
                .forEach(triple -> assertThat(
                                opened(seal(triple, Audience.of(people.certificates("alice"))), "alice", List.of()))
                        .contains(triple));
    }

    @Test
    void lengthDoesNotTellHowManyDigitsANumberHas() {
        Audience audience = Audience.of(people.certificates("alice"));

        assertThat(hex(seal(total(Term.Literal.of(900)), audience))).hasSameSizeAs(hex(seal(TOTAL, audience)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void noAlteredByteOfAnEnvelopeGoesUnnoticed(int threshold) {
        Envelope envelope = seal(TOTAL, new Audience(people.certificates("alice", "bob"), false, threshold, Set.of()));
        List<Release> releases = releases(envelope, "alice", List.of("bob"));
        var alice = new Opener(people.member("alice"));
        assertThat(alice.open(envelope, releases)).isInstanceOf(Opening.Opened.class);

        alterations(envelope.triple(), Envelope::of)
                .forEach(altered -> assertThat(alice.open(altered, releases)).isNotInstanceOf(Opening.Opened.class));
        Triple moved = new Triple(
                new Term.Iri("urn:ex:elsewhere"),
                Envelope.PREDICATE,
                envelope.triple().object());
        assertThat(alice.open(Envelope.of(moved), releases)).isEqualTo(new Opening.Damaged("it has been altered"));
    }

    @Test
    void shareThatItsHolderAlteredDoesNotCount() {
        Envelope envelope = seal(TOTAL, new Audience(people.certificates(TEAM), false, 2, Set.of()));
        byte[] share =
                new Opener(people.member("bob")).shareOf(envelope).orElseThrow().encode();
        var alice = new Opener(people.member("alice"));
        var sender = new Sender();

        for (int i = 0; i < share.length; i++) {
            byte[] altered = share.clone();
            altered[i] ^= 1;
            var release = new Release(
                    TOTAL.subject(),
                    envelope.id(),
                    sender.seal(altered, people.member("alice").certificate(), true));
            assertThat(alice.open(envelope, List.of(release))).isEqualTo(new Opening.TooFewShares(1, 0, 1));
        }
    }

    @ParameterizedTest
    @CsvSource({"2,''", "4,''", "1,bob", "2,bob", "3,carol", "1,alice dave", "3,alice dave"})
    void exactlyTheSetsThatMeetTheThresholdOpenIt(int threshold, String mandatoryNames) {
        Set<String> mandatory = mandatoryNames.isEmpty() ? Set.of() : Set.of(mandatoryNames.split(" "));
        Envelope envelope = seal(TOTAL, new Audience(people.certificates(TEAM), false, threshold, mandatory));

        for (int set = 1; set < 1 << TEAM.length; set++) {
            int members = set;
            List<String> agreed = IntStream.range(0, TEAM.length)
                    .filter(i -> (members >> i & 1) == 1)
                    .mapToObj(i -> TEAM[i])
                    .toList();
            int absent = (int)
                    mandatory.stream().filter(name -> !agreed.contains(name)).count();
            int missing = Math.max(threshold - agreed.size(), absent);
            List<Release> twice = new ArrayList<>(releases(envelope, "eve", agreed));
            twice.addAll(releases(envelope, "eve", agreed));

            assertThat(open(envelope, "eve", twice))
                    .as("%s", agreed)
                    .isEqualTo(
                            missing == 0
                                    ? new Opening.Opened(new Letter(TOTAL, null, "kp", "main"))
                                    : new Opening.TooFewShares(missing, absent, 0));
        }
    }

    @Test
    void pointsWithoutTheMandatoryOwnerGiveTheWrongSecret() {
        Envelope envelope = seal(TOTAL, new Audience(people.certificates(TEAM), false, 2, Set.of("dave")));
        List<Share> others = Stream.of("alice", "bob", "carol")
                .map(name -> new Opener(people.member(name)).shareOf(envelope).orElseThrow())
                .toList();

        assertThatThrownBy(() ->
                        Cms.decode(envelope.cms()).contentKey(envelope.sharing().join(others)))
                .hasMessageContaining("do not give its key");
    }

    @Test
    void onlyItsWriterKnowsWhatAnEnvelopeHolds() {
        Audience audience = Audience.of(people.certificates("alice", "carol"));
        Envelope envelope = seal(TOTAL, audience);
        var restarted = new Sealer(people.steward("kp"), "main");

        assertThat(restarted.holds(envelope, TOTAL)).isTrue();
        assertThat(restarted.holds(envelope, total(Term.Literal.of(1)))).isFalse();
        assertThat(restarted.isCurrent(envelope, TOTAL, null, audience)).isTrue();
        assertThat(restarted.isCurrent(envelope, TOTAL, null, Audience.of(people.certificates("alice"))))
                .isFalse();
        assertThat(new Sealer(people.member("eve"), "main").holds(envelope, TOTAL))
                .isFalse();
    }

    /** What still reads as such after one byte is changed. */
    private static <T> List<T> alterations(Triple triple, Function<Triple, T> reader) {
        byte[] bytes = Binary.bytes(triple.object());
        List<T> readable = new ArrayList<>();
        int refused = 0;
        for (int i = 0; i < bytes.length; i++) {
            byte[] altered = bytes.clone();
            altered[i] ^= (byte) (1 << i % Byte.SIZE);
            try {
                readable.add(reader.apply(new Triple(triple.subject(), triple.predicate(), Binary.literal(altered))));
            } catch (IllegalArgumentException e) {
                refused++;
            }
        }
        assertThat(refused).isLessThan(bytes.length / 10);
        return readable;
    }

    private static List<Release> releases(Envelope envelope, String to, List<String> holders) {
        return holders.stream()
                .map(people::member)
                .flatMap(holder -> new Sealer(holder, "main")
                                .batch()
                                .release(
                                        envelope,
                                        new Opener(holder),
                                        people.member(to).certificate())
                                .stream())
                .map(release -> Release.of(release.triple()))
                .toList();
    }

    private static Envelope seal(Triple triple, Audience audience) {
        return Envelope.of(sealer.batch().seal(triple, null, audience).triple());
    }

    private static Opening open(Envelope envelope, String name, List<Release> releases) {
        return new Opener(people.member(name)).open(envelope, releases);
    }

    private static Optional<Triple> opened(Envelope envelope, String name, List<Release> releases) {
        return open(envelope, name, releases) instanceof Opening.Opened opened
                ? Optional.of(opened.letter().triple())
                : Optional.empty();
    }

    private static Finished openssl(Envelope envelope, String name, String... more) throws IOException {
        Path file = Files.write(folder.resolve("envelope.der"), envelope.cms());
        Stream<String> arguments = Stream.of(
                "cms", "-decrypt", "-inform", "DER", "-in", file.toString(), "-inkey", people.file(name + ".key"));
        return OutsideProgram.require("openssl")
                .run("", Stream.concat(arguments, Stream.of(more)).toArray(String[]::new));
    }

    private static String hex(Envelope envelope) {
        return HexFormat.of().formatHex(Binary.bytes(envelope.triple().object()));
    }

    private static Triple total(Term value) {
        return new Triple(new Term.Iri("urn:ex:team"), new Term.Iri("urn:ex:total"), value);
    }
}
