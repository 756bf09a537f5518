package org.chalkspace.protocol.signature;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.People;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.testing.Fuzzer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignatureTest {
    private static final String SPACE = "main/1";
    private static final Occasion OCCASION = new Occasion(new UUID(1, 2), 3);
    private static final Party ALICE = Party.of("alice");

    @TempDir
    static Path folder;

    private static People people;
    private static Verifier verifier;

    @BeforeAll
    static void found() throws IOException {
        people = new People(folder);
        verifier = new Verifier(people.member("alice").trust(), people::withFingerprint);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 7, 128, 129, 300})
    void eachAssertionOfATransactionVerifiesAlone(int size) {
        assertThat(signed(size))
                .hasSize(size)
                .allSatisfy(each -> assertThat(verifier.objection(each, SPACE)).isEmpty());
    }

    @Test
    void mutantOfASignatureIsReadOrRefused() {
        new Fuzzer(5000)
                .fuzz(
                        signed(3).get(1).signature().bytes(),
                        bytes -> Stamp.decode(new Signature(bytes)).root(new byte[0]));
    }

    @Test
    void everyAlteredBitOfASignatureIsDetected() {
        Assertion assertion = signed(3).get(1);
        byte[] bytes = assertion.signature().bytes();
        assertThat(verifier.objection(assertion, SPACE)).isEmpty();
        for (int bit = 0; bit < bytes.length * Byte.SIZE; bit++) {
            byte[] altered = bytes.clone();
            altered[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            assertThat(verifier.objection(assertion.withSignature(new Signature(altered)), SPACE))
                    .as("bit %d", bit)
                    .isPresent();
        }
        assertThat(verifier.objection(
                        assertion.withSignature(new Signature(Arrays.copyOf(bytes, bytes.length + 1))), SPACE))
                .isPresent();
        assertThat(verifier.objection(assertion.withSignature(null), SPACE)).contains("it is not signed");
    }

    @Test
    void everyAlteredPartOfAnAssertionIsDetected() {
        Assertion good = signed(2).get(0);
        Triple triple = good.triple();
        Instant time = good.time();
        Signature signature = good.signature();
        Lineage lineage = Lineage.of(Set.of(Basis.of(new Source(Party.of("eve"), null))), List.of());

        assertThat(List.of(
                        good.withTriple(triple(1)),
                        good.withLineage(lineage),
                        new Assertion(triple, Party.of("bob"), time, false, null, null, null, signature, List.of()),
                        new Assertion(
                                triple, Party.of("alice", "boss"), time, false, null, null, null, signature, List.of()),
                        new Assertion(triple, ALICE, time, true, null, null, null, signature, List.of()),
                        new Assertion(triple, ALICE, time, false, Set.of(), null, null, signature, List.of()),
                        new Assertion(
                                triple, ALICE, time, false, null, time.plusSeconds(1), null, signature, List.of()),
                        new Assertion(triple, ALICE, time, false, null, null, null, signature, List.of("home/2"))))
                .allSatisfy(altered ->
                        assertThat(verifier.objection(altered, SPACE)).isPresent());
    }

    @Test
    void signatureIsGoodForOneSpaceAndOneRequest() {
        Transaction signed = new Signer(people.member("alice")).sign(puts(1), SPACE, OCCASION);

        assertThat(verifier.objection(signed, ALICE, SPACE, OCCASION)).isEmpty();
        assertThat(verifier.objection(signed, ALICE, "other/1", OCCASION)).isPresent();
        assertThat(verifier.objection(signed, ALICE, "main/2", OCCASION)).isPresent();
        assertThat(verifier.objection(signed, ALICE, SPACE, new Occasion(OCCASION.session(), 4)))
                .contains("its signature was made for another request");
    }

    @Test
    void onlyAStewardCanAttest() {
        Transaction bySteward = new Signer(people.steward("node")).attest(puts(1), ALICE, SPACE, OCCASION);
        Transaction byMember = new Signer(people.member("bob")).attest(puts(1), ALICE, SPACE, OCCASION);

        assertThat(verifier.objection(bySteward, ALICE, SPACE, OCCASION)).isEmpty();
        assertThat(Voice.ownerSigned(stored(bySteward).get(0))).isFalse();
        assertThat(verifier.objection(byMember, ALICE, SPACE, OCCASION))
                .contains("bob signed it, and cannot speak for its owner");
    }

    @Test
    void namesakeOfAnotherAuthorityIsNotBelieved(@TempDir Path elsewhere) throws IOException {
        var others = new People(elsewhere);
        Transaction forged = new Signer(others.member("alice")).sign(puts(1), SPACE, OCCASION);

        assertThat(new Verifier(people.member("alice").trust(), others::withFingerprint)
                        .objection(forged, ALICE, SPACE, OCCASION))
                .isPresent();
    }

    private static List<Assertion> signed(int size) {
        return stored(new Signer(people.member("alice")).sign(puts(size), SPACE, OCCASION));
    }

    private static List<Assertion> stored(Transaction transaction) {
        return transaction.operations().stream()
                .map(operation -> Content.of(operation, ALICE))
                .toList();
    }

    private static Transaction puts(int size) {
        return Transaction.builder()
                .addAll(IntStream.range(0, size)
                        .mapToObj(i -> new Operation.Put(triple(i), Attributes.NONE))
                        .toList())
                .build();
    }

    private static Triple triple(int value) {
        return new Triple(new Term.Iri("urn:ex:s"), new Term.Iri("urn:ex:p"), Term.Literal.of(value));
    }
}
