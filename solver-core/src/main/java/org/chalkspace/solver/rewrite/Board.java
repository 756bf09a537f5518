package org.chalkspace.solver.rewrite;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/**
 * How triples and atoms stand for one another. Each IRI that the rules name as a predicate is a predicate of its own,
 * {@code <iri>/2}. Every other triple is an atom of {@code triple/3}. So one triple is exactly one atom.
 *
 * @param named the IRIs that the rules name as predicates
 * @param readsAny whether some body reads {@code triple/3} with a predicate that is not a constant
 */
public record Board(Set<String> named, boolean readsAny) {
    public Board {
        named = Set.copyOf(named);
    }

    /** The atom to add for a fact. A fact that is no triple is its own atom. Atoms of one predicate share its name. */
    public Value.Function toAtom(Value.Function fact) {
        Value.Function triple = toTriple(fact).orElse(null);
        if (triple == null) {
            return fact;
        }
        List<Value> parts = triple.arguments();
        return parts.get(1) instanceof Value.Iri predicate && named.contains(predicate.iri())
                ? new Value.Function(
                        Signature.ofIri(predicate.iri()).name().intern(), List.of(parts.get(0), parts.get(2)), false)
                : triple;
    }

    /** The {@code triple(S,P,O)} that an atom stands for, if it stands for one. */
    public Optional<Value.Function> toTriple(Value.Function atom) {
        Signature predicate = Signature.of(atom);
        if (predicate.equals(Signature.TRIPLE)) {
            return Optional.of(atom);
        }
        if (predicate.arity() != 2 || predicate.negative()) {
            return Optional.empty();
        }
        List<Value> parts = atom.arguments();
        return predicate
                .iri()
                .map(iri -> new Value.Function(
                        Signature.TRIPLE.name(), List.of(parts.get(0), new Value.Iri(iri), parts.get(1)), false));
    }
}
