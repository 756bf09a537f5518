package org.chalkspace.protocol.provenance;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/** One derivation, as a tree. */
public sealed interface Proof {
    /** No stored proof is deeper. What lies below is kept as its sources alone. */
    int MAX_DEPTH = 32;

    /** The sources of the whole tree. */
    Basis basis();

    Proof renamed(UnaryOperator<String> rename);

    /** This and every proof beneath it, from the top and the left. */
    default Stream<Proof> parts() {
        List<Proof> parts = new ArrayList<>();
        addParts(this, parts);
        return parts.stream();
    }

    private static void addParts(Proof proof, List<Proof> parts) {
        parts.add(proof);
        if (proof instanceof Inference inference) {
            inference.premises.forEach(premise -> addParts(premise, parts));
        } else if (proof instanceof Result result) {
            addParts(result.reason, parts);
        }
    }

    /** An assertion that no rule derived. */
    record Fact(Triple triple, Source source, Instant time) implements Proof {
        @Override
        public Basis basis() {
            return Basis.of(source);
        }

        @Override
        public Proof renamed(UnaryOperator<String> rename) {
            return new Fact(triple, source.renamed(rename), time);
        }
    }

    /**
     * One use of a rule.
     *
     * @param conclusion the atom derived, in rule syntax
     * @param absent the atoms that had to be absent, in rule syntax
     */
    record Inference(String conclusion, Rule rule, List<Proof> premises, List<String> absent) implements Proof {
        public Inference {
            premises = List.copyOf(premises);
            absent = List.copyOf(absent);
        }

        @Override
        public Basis basis() {
            Basis basis = rule.author == null ? Basis.EMPTY : Basis.of(rule.author);
            for (Proof premise : premises) {
                basis = basis.and(premise.basis());
            }
            return basis;
        }

        @Override
        public Proof renamed(UnaryOperator<String> rename) {
            var renamedRule = new Rule(rule.text, rule.place, rule.author == null ? null : rule.author.renamed(rename));
            return new Inference(
                    conclusion,
                    renamedRule,
                    premises.stream().map(premise -> premise.renamed(rename)).toList(),
                    absent);
        }
    }

    /**
     * A rule as its author wrote it.
     *
     * @param place the file and line
     * @param author null for a KP's own rule, which is no source
     */
    record Rule(String text, String place, @Nullable Source author) {}

    /** A triple that a KP wrote in an earlier step, and why it did. */
    record Result(Triple triple, String writer, Proof reason) implements Proof {
        @Override
        public Basis basis() {
            return reason.basis();
        }

        @Override
        public Proof renamed(UnaryOperator<String> rename) {
            return new Result(triple, rename.apply(writer), reason.renamed(rename));
        }
    }

    /** A part that was too deep or too large to keep. */
    record Omitted(Basis basis) implements Proof {
        @Override
        public Proof renamed(UnaryOperator<String> rename) {
            return new Omitted(basis.renamed(rename));
        }
    }
}
