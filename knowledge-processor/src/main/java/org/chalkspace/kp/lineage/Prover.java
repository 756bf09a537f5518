package org.chalkspace.kp.lineage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Claim;
import org.chalkspace.solver.incremental.Inference;
import org.chalkspace.solver.syntax.Span;

/**
 * Spells out a few derivations of one atom. The choice depends on the answer alone, not on the order in which it came
 * about, so a KP that restarts finds its stored proofs still right.
 */
final class Prover {
    private static final int MOST_LEVELS = 12;
    private static final int MOST_PARTS = 100;
    private static final int MOST_COUNTED = 20;

    private final Origins origins;
    private final Function<Claim, Trace> traces;
    private final Map<Claim, List<Premises>> expanded = new HashMap<>();
    private int partsLeft;

    /** What some claims contribute to one use of a rule. */
    private record Premises(List<Proof> proofs, List<String> absent, Basis basis) {
        static final Premises NONE = new Premises(List.of(), List.of(), Basis.EMPTY);

        static Premises of(Proof proof, Basis basis) {
            return new Premises(List.of(proof), List.of(), basis);
        }

        Premises and(Premises more) {
            return new Premises(concat(proofs, more.proofs), concat(absent, more.absent), basis.and(more.basis));
        }

        private static <T> List<T> concat(List<T> first, List<T> second) {
            return first.isEmpty() || second.isEmpty()
                    ? (first.isEmpty() ? second : first)
                    : Stream.concat(first.stream(), second.stream()).distinct().toList();
        }
    }

    Prover(Origins origins, Function<Claim, Trace> traces) {
        this.origins = origins;
        this.traces = traces;
    }

    List<Proof> prove(Claim.OfAtom atom) {
        List<Proof> proofs = new ArrayList<>();
        for (Premises premises : expand(atom, 0)) {
            boolean whole = premises.proofs().size() == 1;
            proofs.add(whole ? premises.proofs().get(0) : new Proof.Omitted(premises.basis()));
        }
        return proofs;
    }

    static List<Proof> omitted(Set<Basis> bases) {
        return bases.stream()
                .sorted(Basis.ORDER)
                .limit(Sources.MOST_PROOFS)
                .<Proof>map(Proof.Omitted::new)
                .toList();
    }

    private List<Premises> expand(Claim claim, int level) {
        List<Premises> known = expanded.get(claim);
        if (known != null) {
            return known;
        }
        Trace trace = traces.apply(claim);
        List<Premises> found = List.of();
        // Auxiliary claims take no level of the proof, hence the slack.
        if (level < 3 * MOST_LEVELS && expanded.size() < 4 * MOST_PARTS) {
            found = claim instanceof Claim.OfAtom atom ? expandAtom(atom, trace, level) : expandGroup(trace, level);
        }
        if (found.isEmpty()) {
            found = summary(trace.bases.all());
        }
        expanded.put(claim, found);
        return found;
    }

    private static List<Premises> summary(Set<Basis> bases) {
        return omitted(bases).stream()
                .map(proof -> Premises.of(proof, proof.basis()))
                .toList();
    }

    private List<Premises> expandAtom(Claim.OfAtom atom, Trace trace, int level) {
        List<Premises> found = new ArrayList<>();
        if (atom.isGiven()) {
            List<Assertion> assertions = origins.behind(atom.value());
            if (assertions.isEmpty()) {
                found.add(Premises.NONE);
            }
            assertions.stream()
                    .sorted(Comparator.comparing(assertion -> assertion.owner().name()))
                    .flatMap(assertion -> Sources.proofsOf(assertion).stream())
                    .forEach(proof -> found.add(Premises.of(proof, proof.basis())));
        }
        for (Inference inference : usable(trace.needs.get(0), trace)) {
            Authorship authorship = trace.isAuxiliary() ? Authorship.NONE : origins.of(inference.rule());
            for (Premises premises : premisesOf(inference, level)) {
                Basis basis = premises.basis().and(authorship.basis());
                Proof.Rule rule = authorship.rule();
                if (rule == null) {
                    found.add(premises);
                } else if (authorship.allows(premises.basis()) && basis.isAdmissible()) {
                    String conclusion = origins.print(atom.value());
                    // Trimmed at every level, since a tree of shared parts could double at each.
                    partsLeft = MOST_PARTS;
                    Proof proof = new Proof.Inference(conclusion, rule, premises.proofs(), premises.absent());
                    found.add(Premises.of(trimmed(proof, 1), basis));
                }
            }
        }
        return few(found);
    }

    private List<Premises> expandGroup(Trace trace, int level) {
        List<List<Inference>> counted =
                trace.needs.stream().map(need -> usable(need, trace)).toList();
        if (counted.stream().anyMatch(List::isEmpty)) {
            return List.of();
        }
        List<Premises> found = List.of(Premises.NONE);
        for (List<Inference> need : least(counted, MOST_COUNTED, (one, other) -> compare(one.get(0), other.get(0)))) {
            List<Premises> ways = need.stream()
                    .flatMap(inference -> premisesOf(inference, level).stream())
                    .toList();
            found = product(found, few(ways));
        }
        return counted.size() > MOST_COUNTED ? product(found, summary(trace.bases.all())) : found;
    }

    /** The first few inferences that do not go round a cycle. */
    private List<Inference> usable(List<Inference> inferences, Trace conclusion) {
        List<Inference> downward = inferences.stream()
                .filter(inference -> inference.premises().stream()
                        .map(traces)
                        .allMatch(premise -> !premise.bases.all().isEmpty()
                                && (premise.cycle != conclusion.cycle || premise.height < conclusion.height)))
                .toList();
        return least(downward, 2 * Sources.MOST_PROOFS, Prover::compare);
    }

    private List<Premises> premisesOf(Inference inference, int level) {
        List<String> absent = inference.absent().stream().map(origins::print).toList();
        List<Premises> found = List.of(new Premises(List.of(), absent, Basis.EMPTY));
        for (Claim premise : inference.premises()) {
            found = product(found, expand(premise, level + 1));
        }
        return found;
    }

    private static List<Premises> product(List<Premises> first, List<Premises> second) {
        List<Premises> all = new ArrayList<>();
        for (Premises one : first) {
            for (Premises other : second) {
                Premises both = one.and(other);
                if (both.basis().isAdmissible()) {
                    all.add(both);
                }
            }
        }
        return few(all);
    }

    /** One for each basis comes before a second for any, so that most readers find one that they may see. */
    private static List<Premises> few(List<Premises> all) {
        if (all.size() <= Sources.MOST_PROOFS) {
            return all;
        }
        Set<Basis> seen = new HashSet<>();
        List<Premises> first = new ArrayList<>();
        List<Premises> repeats = new ArrayList<>();
        all.forEach(premises -> (seen.add(premises.basis()) ? first : repeats).add(premises));
        first.addAll(repeats);
        return first.subList(0, Sources.MOST_PROOFS);
    }

    private static <T> List<T> least(List<T> items, int count, Comparator<T> order) {
        if (items.size() < 2) {
            return items;
        }
        var kept = new PriorityQueue<T>(order.reversed());
        for (T item : items) {
            kept.add(item);
            if (kept.size() > count) {
                kept.remove();
            }
        }
        return kept.stream().sorted(order).toList();
    }

    private static int compare(Inference one, Inference other) {
        Span first = one.rule().span();
        Span second = other.rule().span();
        int order = first.source().name().compareTo(second.source().name());
        order = order != 0 ? order : Integer.compare(first.start(), second.start());
        return order != 0 ? order : Arrays.compare(atomsOf(one), atomsOf(other), Value::compareTo);
    }

    private static Value[] atomsOf(Inference inference) {
        Stream<Value> premises = inference.premises().stream()
                .filter(Claim.OfAtom.class::isInstance)
                .map(premise -> ((Claim.OfAtom) premise).value());
        return Stream.concat(premises, inference.absent().stream()).toArray(Value[]::new);
    }

    private Proof trimmed(Proof proof, int level) {
        partsLeft--;
        if (proof instanceof Proof.Fact || proof instanceof Proof.Omitted) {
            return proof;
        }
        if (level >= MOST_LEVELS || partsLeft < 0) {
            return new Proof.Omitted(proof.basis());
        }
        if (proof instanceof Proof.Result result) {
            return new Proof.Result(result.triple(), result.writer(), trimmed(result.reason(), level + 1));
        }
        var inference = (Proof.Inference) proof;
        List<Proof> premises = new ArrayList<>();
        inference.premises().forEach(premise -> premises.add(trimmed(premise, level + 1)));
        return new Proof.Inference(inference.conclusion(), inference.rule(), premises, inference.absent());
    }
}
