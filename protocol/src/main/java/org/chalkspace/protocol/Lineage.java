package org.chalkspace.protocol;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.protocol.provenance.ProvenanceFormat;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;
import org.jspecify.annotations.Nullable;

/**
 * Where a result came from. Its bases cover every admissible derivation, and decide who contributed and who may read.
 * Its proofs spell out some of those derivations for people.
 *
 * <p>Nodes hold many of these and seldom look inside, so one is kept as its bytes: the format's version, the bases and
 * the proofs.
 */
public final class Lineage {
    private static final int VERSION = 1;

    private final byte[] bytes;
    private final boolean readableByAll;

    private Lineage(byte[] bytes, Set<Basis> bases) {
        this.bytes = bytes;
        this.readableByAll = !bases.isEmpty()
                && bases.stream().allMatch(basis -> basis.restrictions().isEmpty());
    }

    @Internal
    public static Lineage of(Set<Basis> bases, List<Proof> proofs) {
        var out = new Encoder().number(VERSION);
        ProvenanceFormat.writeBases(out, bases);
        ProvenanceFormat.writeProofs(out, proofs);
        return new Lineage(out.toBytes(), bases);
    }

    /** Reads what {@link #encode} gave, and refuses other bytes with an {@link IllegalArgumentException}. */
    @Internal
    public static Lineage decode(byte[] bytes) {
        Decoder in = open(bytes);
        Set<Basis> bases = ProvenanceFormat.readBases(in);
        ProvenanceFormat.readProofs(in);
        if (in.hasMore()) {
            throw new MalformedException("bytes follow the end of a lineage");
        }
        return new Lineage(bytes.clone(), bases);
    }

    private static Decoder open(byte[] bytes) {
        var in = new Decoder(bytes);
        long version = in.number();
        if (version != VERSION) {
            throw new MalformedException("a lineage has format " + version + ", which needs a newer Chalkspace");
        }
        return in;
    }

    @Internal
    public byte[] encode() {
        return bytes.clone();
    }

    /** The length of {@link #encode}. */
    @Internal
    public int size() {
        return bytes.length;
    }

    @Internal
    public Set<Basis> bases() {
        return ProvenanceFormat.readBases(open(bytes));
    }

    @Internal
    public List<Proof> proofs() {
        Decoder in = open(bytes);
        ProvenanceFormat.readBases(in);
        return ProvenanceFormat.readProofs(in);
    }

    /** The owners of the original facts and foreign rules behind the result. */
    public SortedSet<String> contributors() {
        return bases().stream()
                .flatMap(basis -> basis.sources().stream())
                .map(source -> source.owner().name())
                .collect(toCollection(TreeSet::new));
    }

    /** Whether some derivation uses only sources that admit the reader. */
    public boolean admits(Party reader) {
        return readableByAll || bases().stream().anyMatch(basis -> basis.admits(reader));
    }

    /** This without the derivations that the reader may not know of. */
    @Internal
    public Lineage visibleTo(Party reader) {
        if (readableByAll) {
            return this;
        }
        return of(
                bases().stream().filter(basis -> basis.admits(reader)).collect(toSet()),
                proofs().stream().filter(proof -> proof.basis().admits(reader)).toList());
    }

    /** This with every name and tag replaced. */
    @Internal
    public Lineage renamed(UnaryOperator<String> rename) {
        return of(
                bases().stream().map(basis -> basis.renamed(rename)).collect(toSet()),
                proofs().stream().map(proof -> proof.renamed(rename)).toList());
    }

    @Internal
    public Lineage withoutProofs() {
        return of(bases(), List.of());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Lineage that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }

    @Override
    public String toString() {
        return "Lineage" + bases();
    }
}
