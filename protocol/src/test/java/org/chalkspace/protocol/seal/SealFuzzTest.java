package org.chalkspace.protocol.seal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Binary;
import org.chalkspace.protocol.identity.People;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.wire.MalformedException;
import org.chalkspace.testing.Fuzzer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any member can put any bytes where an envelope or a share belongs, and every reader then tries to open them. */
class SealFuzzTest {
    private static final Term.Iri P = new Term.Iri("urn:p");
    private static final Triple SECRET = new Triple(P, P, Term.Literal.tagged("hyvää", "fi"));

    @TempDir
    static Path folder;

    private static People people;
    private static Opener alice;

    @BeforeAll
    static void found() throws IOException {
        people = new People(folder);
        alice = new Opener(people.member("alice"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void envelopes(int threshold) {
        Envelope sound = seal(threshold);
        List<Release> releases = bobsShare(sound);

        new Fuzzer(300).fuzz(Binary.bytes(sound.triple().object()), bytes -> {
            Envelope mutant = Envelope.of(withObject(sound.triple(), bytes));
            if (alice.open(mutant, releases) instanceof Opening.Opened) {
                assertThat(mutant.triple()).isEqualTo(sound.triple());
            }
        });
    }

    @Test
    void releases() {
        Envelope envelope = seal(2);
        Triple sound = bobsShare(envelope).get(0).triple();

        new Fuzzer(300).fuzz(Binary.bytes(sound.object()), bytes -> {
            if (alice.open(envelope, List.of(Release.of(withObject(sound, bytes)))) instanceof Opening.Opened opened) {
                assertThat(opened.letter().triple()).isEqualTo(SECRET);
            }
        });
    }

    /** The cipher's tag stops others' changes, but not what the sender itself has sealed. */
    @Test
    void letters() {
        var letter = new Letter(SECRET, Lineage.of(Set.of(Basis.EMPTY), List.of()), "kp", "main");

        new Fuzzer(1000).fuzz(letter.content(), content -> Letter.decode(content, letter.notes()));
        new Fuzzer(1000).fuzz(letter.notes(), notes -> Letter.decode(letter.content(), notes));
    }

    /** No small mutant nests this deeply. */
    @Test
    void messageOfEndlessNestingIsRefused() {
        byte[] sequences = HexFormat.of().parseHex("3080".repeat(100_000));

        assertThatThrownBy(() -> Cms.decode(sequences)).isInstanceOf(MalformedException.class);
    }

    private static Envelope seal(int threshold) {
        return new Sealer(people.steward("kp"), "main")
                .batch()
                .seal(SECRET, null, new Audience(people.certificates("alice", "bob"), false, threshold, Set.of()));
    }

    private static List<Release> bobsShare(Envelope envelope) {
        return new Sealer(people.member("bob"), "main")
                        .batch()
                        .release(
                                envelope,
                                new Opener(people.member("bob")),
                                people.member("alice").certificate())
                        .stream()
                        .toList();
    }

    private static Triple withObject(Triple triple, byte[] bytes) {
        return new Triple(triple.subject(), triple.predicate(), Binary.literal(bytes));
    }
}
