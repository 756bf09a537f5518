package org.chalkspace.kp.lineage;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Claim;
import org.chalkspace.solver.incremental.Inference;
import org.chalkspace.solver.safety.Digraph;

/** Gives the verdict on an atom of the answer. It remembers what it traced, so a step pays only for what changed. */
public final class Tracer {
    /** With more allow lists than this behind it, the tracer starts afresh and so forgets those that are gone. */
    private static final int MOST_REMEMBERED_LISTS = 4096;

    private final Origins origins;
    private final Consumer<Value.Function> outdated;
    private final Combiner combiner = new Combiner();
    private final Map<Claim, Trace> traces = new HashMap<>();
    private final Set<Claim> coarse = new HashSet<>();
    private int listsBeforeForgetting = MOST_REMEMBERED_LISTS;
    private long cycles;

    /** Neighbouring facts mostly have one owner, and can share their bases. */
    private Bases lastGiven = Bases.NONE;

    /** {@code outdated} hears of each traced atom whose verdict may no longer be right. */
    public Tracer(Origins origins, Consumer<Value.Function> outdated) {
        this.origins = origins;
        this.outdated = outdated;
    }

    /** Forgets the claim and all that rests on it. */
    public void invalidate(Claim changed) {
        if (!traces.containsKey(changed)) {
            return;
        }
        Deque<Claim> pending = new ArrayDeque<>(List.of(changed));
        while (!pending.isEmpty()) {
            Claim claim = pending.remove();
            if (traces.remove(claim) != null) {
                coarse.remove(claim);
                claim.forEachDependent(pending::add);
                if (claim instanceof Claim.OfAtom atom) {
                    outdated.accept(atom.value());
                }
            }
        }
    }

    public Verdict judge(Claim.OfAtom atom) {
        if (combiner.judgeCount() > listsBeforeForgetting) {
            listsBeforeForgetting = 2 * combiner.judgeCount();
            List.copyOf(traces.keySet()).forEach(this::invalidate);
            combiner.forgetJudges();
        }
        Bases bases = trace(atom).bases;
        if (bases.overBudget()) {
            return new Verdict.Withheld(
                    "its derivations combine allow lists in more than " + Combiner.MOST_BASES + " ways");
        }
        if (bases.all().isEmpty()) {
            return new Verdict.Withheld("in each derivation an allow list refuses one of the sources");
        }
        List<Proof> proofs = new Prover(origins, this::traceOf).prove(atom);
        return new Verdict.Admitted(Lineage.of(bases.all(), proofs), bases.dropped());
    }

    private Trace traceOf(Claim claim) {
        return requireNonNull(traces.get(claim));
    }

    private Trace trace(Claim root) {
        while (!traces.containsKey(root)) {
            int judges = combiner.judgeCount();
            List<Trace> fresh = explore(root);
            boolean tooCoarse = combiner.judgeCount() > judges && !coarse.isEmpty();
            if (tooCoarse) {
                fresh.forEach(trace -> traces.remove(trace.claim));
                List.copyOf(coarse).forEach(this::invalidate);
            } else {
                inDependencyOrder(fresh).forEach(this::settle);
            }
        }
        return traceOf(root);
    }

    /** Makes a trace for each claim beneath the root that has none, and meets the allow lists on the way. */
    private List<Trace> explore(Claim root) {
        List<Trace> fresh = new ArrayList<>();
        Consumer<Claim> reach = claim -> traces.computeIfAbsent(claim, key -> {
            var trace = new Trace(key);
            trace.number = fresh.size();
            fresh.add(trace);
            return trace;
        });
        reach.accept(root);
        for (int i = 0; i < fresh.size(); i++) {
            Trace trace = fresh.get(i);
            trace.forEachPremise(reach);
            meetLists(trace);
        }
        return fresh;
    }

    private void meetLists(Trace trace) {
        for (Assertion assertion : assertionsOf(trace)) {
            Sources.basesOf(assertion).forEach(basis -> basis.sources().forEach(combiner::meet));
        }
        if (!trace.isAuxiliary()) {
            for (Inference inference : trace.needs.get(0)) {
                Authorship authorship = origins.of(inference.rule());
                authorship.basis().sources().forEach(combiner::meet);
                if (authorship.limit() != null) {
                    combiner.meet(authorship.limit());
                }
            }
        }
    }

    private List<Assertion> assertionsOf(Trace trace) {
        return trace.claim instanceof Claim.OfAtom atom && atom.isGiven() ? origins.behind(atom.value()) : List.of();
    }

    private Collection<List<Trace>> inDependencyOrder(List<Trace> fresh) {
        var graph = new Digraph(fresh.size());
        for (Trace trace : fresh) {
            trace.forEachPremise(premise -> {
                if (traceOf(premise).cycle == 0) {
                    graph.addEdge(trace.number, traceOf(premise).number);
                }
            });
        }
        int[] components = graph.components();
        Map<Integer, List<Trace>> ordered = new TreeMap<>();
        fresh.forEach(trace -> ordered.computeIfAbsent(components[trace.number], key -> new ArrayList<>(1))
                .add(trace));
        return ordered.values();
    }

    /** Takes claims that depend on one another to their least fixpoint. */
    private void settle(List<Trace> cycle) {
        long number = ++cycles;
        cycle.forEach(trace -> trace.cycle = number);
        if (cycle.size() == 1 && !restsOnItself(cycle.get(0))) {
            improve(cycle.get(0));
        } else if (cycle.size() > 1 && cycle.stream().anyMatch(trace -> trace.claim instanceof Claim.OfGroup)) {
            settleAsOne(cycle);
        } else {
            settleByRounds(cycle, number);
        }
        for (Trace trace : cycle) {
            if (trace.bases.coarse()) {
                coarse.add(trace.claim);
            }
        }
    }

    private void settleByRounds(List<Trace> cycle, long number) {
        Set<Trace> pending = new LinkedHashSet<>(cycle);
        while (!pending.isEmpty()) {
            Trace trace = pending.iterator().next();
            pending.remove(trace);
            if (improve(trace)) {
                trace.claim.forEachDependent(dependent -> {
                    Trace other = traces.get(dependent);
                    if (other != null && other.cycle == number) {
                        pending.add(other);
                    }
                });
            }
        }
    }

    private static boolean restsOnItself(Trace trace) {
        for (List<Inference> need : trace.needs) {
            for (Inference inference : need) {
                if (inference.premises().contains(trace.claim)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** An aggregate that counts its own consequences has no finite proof, so all that feeds the cycle is a source. */
    private void settleAsOne(List<Trace> cycle) {
        List<Bases> parts = new ArrayList<>();
        for (Trace trace : cycle) {
            trace.bases = Bases.CERTAIN;
            trace.height = 1;
        }
        for (Trace trace : cycle) {
            if (trace.claim instanceof Claim.OfAtom atom && atom.isGiven()) {
                parts.add(given(atom));
            }
            trace.needs.forEach(need -> need.forEach(inference -> parts.add(basesOf(inference, trace))));
        }
        Bases whole = combiner.andAll(parts);
        cycle.forEach(trace -> trace.bases = whole);
    }

    /** Returns whether the claim's premises gave it anything new. */
    private boolean improve(Trace trace) {
        List<Bases> parts = new ArrayList<>(trace.needs.size());
        int height = 0;
        for (List<Inference> need : trace.needs) {
            Bases part = trace.claim instanceof Claim.OfAtom atom && atom.isGiven() ? given(atom) : Bases.NONE;
            int least = part.all().isEmpty() ? Trace.UNREACHED : 0;
            for (Inference inference : need) {
                Bases derived = basesOf(inference, trace);
                part = combiner.or(part, derived);
                least = derived.all().isEmpty() ? least : Math.min(least, heightOf(inference));
            }
            parts.add(part);
            height = Math.max(height, least);
        }
        Bases bases = combiner.or(trace.bases, parts.size() == 1 ? parts.get(0) : combiner.andAll(parts));
        boolean improved = height < trace.height || !bases.equals(trace.bases);
        trace.height = Math.min(height, trace.height);
        trace.bases = bases;
        return improved;
    }

    private int heightOf(Inference inference) {
        int height = 0;
        for (Claim premise : inference.premises()) {
            height = Math.max(height, traceOf(premise).height);
        }
        return height == Trace.UNREACHED || Trace.shareIn(inference) != null ? height : height + 1;
    }

    private Bases given(Claim.OfAtom atom) {
        List<Assertion> assertions = origins.behind(atom.value());
        Bases bases = assertions.isEmpty() ? Bases.CERTAIN : Bases.NONE;
        for (Assertion assertion : assertions) {
            bases = combiner.or(bases, Bases.of(Sources.basesOf(assertion)));
        }
        lastGiven = bases.equals(lastGiven) ? lastGiven : bases;
        return lastGiven;
    }

    private Bases basesOf(Inference inference, Trace conclusion) {
        Bases bases = Bases.CERTAIN;
        for (Claim premise : inference.premises()) {
            bases = combiner.and(bases, traceOf(premise).bases);
        }
        if (conclusion.isAuxiliary()) {
            return bases;
        }
        Authorship authorship = origins.of(inference.rule());
        Bases allowed = authorship.limit() == null ? bases : combiner.only(bases, authorship::allows);
        Basis author = authorship.basis();
        return author.sources().isEmpty() ? allowed : combiner.and(allowed, Bases.of(Set.of(author)));
    }
}
