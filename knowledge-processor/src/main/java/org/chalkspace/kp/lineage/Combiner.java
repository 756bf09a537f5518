package org.chalkspace.kp.lineage;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Source;

/**
 * The "and" and "or" of {@link Bases}. A few bases are kept as they are. Beyond that, those are merged that use the
 * same allow lists and are refused by the same ones, since nothing that follows can treat them differently. So the
 * work is bounded by the lists in play, however many derivations there are.
 */
final class Combiner {
    static final int MOST_EXACT = 16;
    static final int MOST_BASES = 256;

    /** The sources with allow lists, and the limits of rules, that have been met. */
    private final Set<Source> judges = new HashSet<>();

    private record Standing(Set<Source> uses, Set<Source> refusedBy) {}

    /** Notes an allow list. What was merged before it was known may be too coarse for it. */
    void meet(Source source) {
        if (source.isRestricted()) {
            judges.add(source);
        }
    }

    int judgeCount() {
        return judges.size();
    }

    void forgetJudges() {
        judges.clear();
    }

    Bases or(Bases first, Bases second) {
        if (!second.isDerived() || first.equals(second)) {
            return first;
        }
        if (!first.isDerived()) {
            return second;
        }
        Set<Basis> all = new HashSet<>(first.all());
        all.addAll(second.all());
        return bounded(all, first, second, false);
    }

    Bases and(Bases first, Bases second) {
        if (!first.isDerived() || !second.isDerived()) {
            return Bases.NONE;
        }
        if (first.equals(Bases.CERTAIN) || (first.all().size() == 1 && first.equals(second))) {
            return second;
        }
        if (second.equals(Bases.CERTAIN)) {
            return first;
        }
        Set<Basis> all = new HashSet<>();
        boolean dropped = false;
        for (Basis one : first.all()) {
            for (Basis other : second.all()) {
                Basis both = one.and(other);
                if (both.isAdmissible()) {
                    all.add(both);
                } else {
                    dropped = true;
                }
            }
        }
        return bounded(all, first, second, dropped);
    }

    /** Like {@link #and} over all the parts, but in time linear in those that have one basis, as most do. */
    Bases andAll(List<Bases> parts) {
        Set<Source> shared = new HashSet<>();
        Bases rest = Bases.CERTAIN;
        for (Bases part : parts) {
            if (part.all().size() == 1 && !part.coarse() && !part.dropped() && !part.overBudget()) {
                shared.addAll(part.all().iterator().next().sources());
            } else {
                rest = and(rest, part);
            }
        }
        return and(rest, only(Bases.of(Set.of(new Basis(shared))), Basis::isAdmissible));
    }

    Bases only(Bases bases, Predicate<Basis> allowed) {
        Set<Basis> kept = bases.all().stream().filter(allowed).collect(toSet());
        return kept.size() == bases.all().size() ? bases : new Bases(kept, bases.coarse(), true, bases.overBudget());
    }

    /** Once coarse, always coarse: or a cycle could go on splitting and merging for ever. */
    private Bases bounded(Set<Basis> all, Bases first, Bases second, boolean dropped) {
        boolean coarse = first.coarse() || second.coarse() || all.size() > MOST_EXACT;
        Set<Basis> kept = coarse ? merged(all) : all;
        boolean overBudget = first.overBudget() || second.overBudget() || kept.size() > MOST_BASES;
        return new Bases(
                overBudget ? Set.of() : kept, coarse, dropped || first.dropped() || second.dropped(), overBudget);
    }

    private Set<Basis> merged(Set<Basis> all) {
        Map<Standing, Basis> byStanding = new HashMap<>();
        for (Basis basis : all) {
            Set<Source> refusedBy =
                    judges.stream().filter(judge -> !basis.isAdmittedBy(judge)).collect(toSet());
            byStanding.merge(new Standing(basis.restrictions(), refusedBy), basis, Basis::and);
        }
        return new HashSet<>(byStanding.values());
    }
}
