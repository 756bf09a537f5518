package org.chalkspace.protocol.secured;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.identity.People;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.protocol.seal.Audience;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Sealer;
import org.chalkspace.protocol.signature.Occasion;
import org.chalkspace.protocol.signature.Signer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a reader makes of a node that serves what it should not. */
class ReadingTest {
    private static final String SPACE = "main/1";
    private static final Triple PAY =
            new Triple(new Term.Iri("urn:ex:alice"), new Term.Iri("urn:ex:pay"), Term.Literal.of(52_300));

    @TempDir
    static Path folder;

    private static People people;
    private Reading reading;
    private long version;

    @BeforeAll
    static void found() throws IOException {
        people = new People(folder);
    }

    @BeforeEach
    void subscribe() {
        var directory = new Directory(people.steward("kp"));
        people.certificates("alice", "eve").forEach(directory::add);
        var reader = new Reader(Identity.read(folder.resolve("kp")), directory, "main", () -> SPACE);
        reading = new Reading(reader, new Wanted(Set.of(Pattern.ANY)));
    }

    @Test
    void deletedAssertionCannotComeBackWithItsOldSignature() {
        Assertion first = signed("alice", PAY);
        assertThat(add(first)).containsExactly(first);
        assertThat(remove(first)).containsExactly(first);

        assertThat(add(first)).isEmpty();
        assertThat(reading.omissions()).singleElement().asString().contains("has come back with its old signature");
        assertThat(reading.snapshot(new Snapshot(++version, List.of(first))).assertions())
                .isEmpty();

        assertThat(remove(first)).isEmpty();
        assertThat(reading.omissions()).isEmpty();
        assertThat(add(signed("alice", PAY))).hasSize(1);
    }

    @Test
    void envelopePostedBySomeoneElseIsNotOpened() {
        Triple envelope = seal("alice", null);

        assertThat(add(signed("eve", envelope))).isEmpty();
        assertThat(reading.omissions())
                .singleElement()
                .asString()
                .contains("envelope of eve: it was sealed by someone else");
        assertThat(add(signed("alice", envelope)))
                .singleElement()
                .matches(Assertion::isSealed)
                .extracting(Assertion::triple)
                .isEqualTo(PAY);
    }

    @Test
    void memberCannotNameOthersAsTheContributorsOfItsEnvelope() {
        Lineage lineage = Lineage.of(Set.of(Basis.of(new Source(Party.of("alice"), null))), List.of());

        assertThat(add(signed("eve", seal("eve", lineage))).get(0).lineage()).isNull();
    }

    @Test
    void nonsenseInPlaceOfAnEnvelopeIsReported() {
        assertThat(add(signed("eve", new Triple(PAY.subject(), Envelope.PREDICATE, Term.Literal.of("x")))))
                .isEmpty();
        assertThat(reading.omissions()).singleElement().asString().contains("damaged");
    }

    private List<Assertion> add(Assertion assertion) {
        return reading.change(new Change(++version, List.of(), List.of(assertion)))
                .added();
    }

    private List<Assertion> remove(Assertion assertion) {
        return reading.change(new Change(++version, List.of(assertion), List.of()))
                .removed();
    }

    private static Triple seal(String writer, Lineage lineage) {
        return new Sealer(people.member(writer), "main")
                .batch()
                .seal(PAY, lineage, Audience.of(people.certificates("kp")))
                .triple();
    }

    private Assertion signed(String owner, Triple triple) {
        Transaction put = new Signer(people.member(owner))
                .sign(Transaction.builder().put(triple).build(), SPACE, new Occasion(new UUID(0, 0), version));
        return Assertion.of(triple, Party.of(owner), Instant.now())
                .withSignature(
                        ((Operation.Put) put.operations().get(0)).attributes().signature());
    }
}
