package org.chalkspace.protocol.provenance;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/** The bytes of bases and proofs. Equal values give equal bytes, so that a lineage is rewritten only if it changed. */
public final class ProvenanceFormat {
    private static final int FACT = 0;
    private static final int INFERENCE = 1;
    private static final int RESULT = 2;
    private static final int OMITTED = 3;

    private ProvenanceFormat() {}

    public static void writeBases(Encoder out, Set<Basis> bases) {
        out.each(bases.size() < 2 ? bases : bases.stream().sorted(Basis.ORDER).toList(), ProvenanceFormat::write);
    }

    public static Set<Basis> readBases(Decoder in) {
        return Set.copyOf(in.list(ProvenanceFormat::readBasis));
    }

    public static void writeProofs(Encoder out, List<Proof> proofs) {
        out.each(proofs, ProvenanceFormat::write);
    }

    public static List<Proof> readProofs(Decoder in) {
        return in.list(each -> readProof(each, 1));
    }

    private static void write(Encoder out, Basis basis) {
        out.each(basis.sorted(), ProvenanceFormat::write);
    }

    private static Basis readBasis(Decoder in) {
        return new Basis(new HashSet<>(in.list(ProvenanceFormat::readSource)));
    }

    private static void write(Encoder out, Source source) {
        Set<String> allow = source.allow();
        out.party(source.owner()).flag(allow != null);
        if (allow != null) {
            out.texts(allow);
        }
    }

    private static Source readSource(Decoder in) {
        return new Source(in.party(), in.flag() ? new HashSet<>(in.texts()) : null);
    }

    private static void write(Encoder out, Proof proof) {
        if (proof instanceof Proof.Fact fact) {
            write(out.number(FACT).triple(fact.triple()), fact.source());
            out.number(fact.time().toEpochMilli());
        } else if (proof instanceof Proof.Inference inference) {
            writeShared(out.number(INFERENCE), inference.conclusion());
            write(out, inference.rule());
            writeProofs(out, inference.premises());
            out.each(inference.absent(), ProvenanceFormat::writeShared);
        } else if (proof instanceof Proof.Result result) {
            write(out.number(RESULT).triple(result.triple()).text(result.writer()), result.reason());
        } else {
            write(out.number(OMITTED), proof.basis());
        }
    }

    private static Proof readProof(Decoder in, int depth) {
        if (depth > Proof.MAX_DEPTH) {
            throw new MalformedException("a proof is more than " + Proof.MAX_DEPTH + " levels deep");
        }
        return switch (in.below(OMITTED + 1)) {
            case FACT -> new Proof.Fact(in.triple(), readSource(in), Instant.ofEpochMilli(in.number()));
            case INFERENCE ->
                new Proof.Inference(
                        readShared(in),
                        readRule(in),
                        in.list(each -> readProof(each, depth + 1)),
                        in.list(ProvenanceFormat::readShared));
            case RESULT -> new Proof.Result(in.triple(), in.text(), readProof(in, depth + 1));
            default -> new Proof.Omitted(readBasis(in));
        };
    }

    private static void write(Encoder out, Proof.Rule rule) {
        writeShared(out, rule.text());
        writeShared(out, rule.place());
        Source author = rule.author();
        out.flag(author != null);
        if (author != null) {
            write(out, author);
        }
    }

    private static Proof.Rule readRule(Decoder in) {
        return new Proof.Rule(readShared(in), readShared(in), in.flag() ? readSource(in) : null);
    }

    /** As a term, so that a text that recurs is written once. */
    private static void writeShared(Encoder out, String text) {
        out.term(Term.Literal.of(text));
    }

    private static String readShared(Decoder in) {
        if (in.term() instanceof Term.Literal literal) {
            return literal.text();
        }
        throw new MalformedException("a text is missing from a proof");
    }
}
