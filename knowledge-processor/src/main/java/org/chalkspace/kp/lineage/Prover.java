package org.chalkspace.kp.lineage;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Function;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Claim;
import org.chalkspace.solver.incremental.Inference;
import org.chalkspace.solver.syntax.Span;

/**
 * Spells out a few derivations of one atom. The choice depends on the answer alone, not on the order in which it came
 * about, so a KP that restarts finds its stored proofs still right. What was spelled out whole stays with its trace,
 * and counts against the limits as if it were spelled out again.
 */
final class Prover {
    private static final int MOST_LEVELS = 12;
    private static final int MOST_PARTS = 100;
    private static final int MOST_COUNTED = 20;

    /** Auxiliary claims take no level of the proof, hence the slack. */
    private static final int MOST_CLAIM_LEVELS = 3 * MOST_LEVELS;

    private static final int MOST_VISITS = 6 * MOST_PARTS;

    private static final Comparator<Assertion> BY_OWNER =
            Comparator.comparing(assertion -> assertion.owner().name());

    private final Origins origins;
    private final Function<Claim, Trace> traces;
    private int partsLeft;
    private int visitsLeft = MOST_VISITS;
    private int deepest;

    /** How many claims were summed up because of a limit. */
    private int cuts;

    /** The ways to a claim, and how many visits to claims, on how many levels, it took to find them. */
    record Expansion(List<Premises> ways, int visits, int levels) {}

    /**
     * The first few things that a group counts, each as its usable inferences.
     *
     * @param provable whether all that it counts has such an inference
     */
    record Sample(List<List<Inference>> least, int count, boolean provable) {
        static Sample of(List<Inference> usable) {
            return new Sample(usable.isEmpty() ? List.of() : List.of(usable), 1, !usable.isEmpty());
        }
    }

    /** What some claims contribute to one use of a rule. */
    record Premises(List<Proof> proofs, List<String> absent, Basis basis) {
        static final Premises NONE = new Premises(List.of(), List.of(), Basis.EMPTY);

        static Premises of(Proof proof, Basis basis) {
            return new Premises(List.of(proof), List.of(), basis);
        }

        Premises and(Premises more) {
            return new Premises(concat(proofs, more.proofs), concat(absent, more.absent), basis.and(more.basis));
        }

        private static <T> List<T> concat(List<T> first, List<T> second) {
            if (first.isEmpty() || second.isEmpty()) {
                return first.isEmpty() ? second : first;
            }
            List<T> both = new ArrayList<>(first.size() + second.size());
            both.addAll(first);
            for (T item : second) {
                if (!has(first, item)) {
                    both.add(item);
                }
            }
            return both;
        }

        private static boolean has(List<?> items, Object wanted) {
            for (Object item : items) {
                // Most trees differ at the root, which spares walking them.
                boolean differs = item instanceof Proof.Inference one
                        && wanted instanceof Proof.Inference other
                        && !one.conclusion().equals(other.conclusion());
                if (!differs && wanted.equals(item)) {
                    return true;
                }
            }
            return false;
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
        Trace trace = traces.apply(claim);
        Expansion known = trace.expansion == null ? null : trace.expansion.get();
        if (known != null && known.visits() <= visitsLeft && level + known.levels() <= MOST_CLAIM_LEVELS) {
            visitsLeft -= known.visits();
            deepest = Math.max(deepest, level + known.levels());
            return known.ways();
        }
        if (visitsLeft == 0 || level == MOST_CLAIM_LEVELS) {
            cuts++;
            return summary(trace.bases.all());
        }
        return expandAnew(trace, level);
    }

    private List<Premises> expandAnew(Trace trace, int level) {
        int visitsBefore = visitsLeft--;
        int cutsBefore = cuts;
        int deepestBefore = deepest;
        deepest = level + 1;
        List<Premises> found =
                trace.claim instanceof Claim.OfAtom atom ? expandAtom(atom, trace, level) : expandGroup(trace, level);
        found = found.isEmpty() ? summary(trace.bases.all()) : List.copyOf(found);
        int visits = visitsBefore - visitsLeft;
        // A fact is quickly spelled out again, and an action is seldom a premise.
        if (cuts == cutsBefore && visits > 1 && level > 0) {
            trace.expansion = new SoftReference<>(new Expansion(found, visits, deepest - level));
        }
        deepest = Math.max(deepest, deepestBefore);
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
            for (Assertion assertion : least(assertions, assertions.size(), BY_OWNER)) {
                Sources.proofsOf(assertion).forEach(proof -> found.add(Premises.of(proof, proof.basis())));
            }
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
        Sample sample = sampleOf(trace);
        if (!sample.provable()) {
            return List.of();
        }
        List<Premises> found = List.of(Premises.NONE);
        for (List<Inference> need : sample.least()) {
            List<Premises> ways = new ArrayList<>();
            need.forEach(inference -> ways.addAll(premisesOf(inference, level)));
            found = product(found, few(ways));
        }
        return sample.count() > MOST_COUNTED ? product(found, summary(trace.bases.all())) : found;
    }

    private Sample sampleOf(Trace group) {
        if (group.sample == null) {
            List<List<Inference>> candidates = new ArrayList<>();
            int count = 0;
            boolean provable = true;
            for (List<Inference> need : group.needs) {
                Claim share = Trace.shareIn(need.get(0));
                Sample part = share == null ? Sample.of(usable(need, group)) : sampleOf(traces.apply(share));
                candidates.addAll(part.least());
                count += part.count();
                provable &= part.provable();
            }
            group.sample = new Sample(
                    least(candidates, MOST_COUNTED, (one, other) -> compare(one.get(0), other.get(0))),
                    count,
                    provable);
        }
        return group.sample;
    }

    /** The first few inferences that do not go round a cycle. */
    private List<Inference> usable(List<Inference> inferences, Trace conclusion) {
        List<Inference> downward = new ArrayList<>(inferences);
        downward.removeIf(inference -> !leadsDown(inference, conclusion));
        return least(downward, 2 * Sources.MOST_PROOFS, Prover::compare);
    }

    private boolean leadsDown(Inference inference, Trace conclusion) {
        for (Claim claim : inference.premises()) {
            Trace premise = traces.apply(claim);
            if (premise.bases.all().isEmpty()
                    || (premise.cycle == conclusion.cycle && premise.height >= conclusion.height)) {
                return false;
            }
        }
        return true;
    }

    private List<Premises> premisesOf(Inference inference, int level) {
        List<String> absent = new ArrayList<>(0);
        inference.absent().forEach(atom -> absent.add(origins.print(atom)));
        List<Premises> found = List.of(new Premises(List.of(), absent, Basis.EMPTY));
        for (Claim premise : inference.premises()) {
            found = product(found, expand(premise, level + 1));
        }
        return found;
    }

    private static List<Premises> product(List<Premises> first, List<Premises> second) {
        List<Premises> all = new ArrayList<>(first.size() * second.size());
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
        if (items.size() <= count) {
            List<T> sorted = new ArrayList<>(items);
            sorted.sort(order);
            return sorted;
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
        List<Value> atoms = new ArrayList<>();
        for (Claim premise : inference.premises()) {
            if (premise instanceof Claim.OfAtom atom) {
                atoms.add(atom.value());
            }
        }
        atoms.addAll(inference.absent());
        return atoms.toArray(new Value[0]);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(Proof one, Proof other) {
        return one == other;
    }

    /** The proof itself if it is within the limits, so that it stays shared. */
    private Proof trimmed(Proof proof, int level) {
        partsLeft--;
        if (proof instanceof Proof.Fact || proof instanceof Proof.Omitted) {
            return proof;
        }
        if (level >= MOST_LEVELS || partsLeft < 0) {
            return new Proof.Omitted(proof.basis());
        }
        if (proof instanceof Proof.Result result) {
            Proof reason = trimmed(result.reason(), level + 1);
            return isSame(reason, result.reason()) ? proof : new Proof.Result(result.triple(), result.writer(), reason);
        }
        var inference = (Proof.Inference) proof;
        List<Proof> premises = new ArrayList<>(inference.premises().size());
        boolean whole = true;
        for (Proof premise : inference.premises()) {
            Proof kept = trimmed(premise, level + 1);
            premises.add(kept);
            whole &= isSame(kept, premise);
        }
        return whole
                ? proof
                : new Proof.Inference(inference.conclusion(), inference.rule(), premises, inference.absent());
    }
}
