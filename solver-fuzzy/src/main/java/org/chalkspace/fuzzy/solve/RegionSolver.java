package org.chalkspace.fuzzy.solve;

import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.chalkspace.fuzzy.ground.Fixpoint;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Network;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.fuzzy.search.Part;
import org.chalkspace.fuzzy.search.Search;
import org.chalkspace.fuzzy.search.Splitting;
import org.chalkspace.fuzzy.search.Theories;
import org.chalkspace.fuzzy.search.Undecidable;
import org.chalkspace.fuzzy.search.Wish;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.syntax.Statement;

/** Solves the regions of open atoms that a change has touched, and remembers those that have no answer. */
final class RegionSolver {
    /** What each part gets even if the step's time is up, so that one hard part does not starve the easy ones. */
    private static final Duration GRACE = Duration.ofMillis(50);

    private final Network network;
    private final Function<Node, Optional<Wish>> wishes;
    private final BooleanSupplier cancelled;

    /** What is wrong with each region, under one of its atoms. */
    private final Map<Node, Step> troubles = new LinkedHashMap<>();

    RegionSolver(Network network, Function<Node, Optional<Wish>> wishes, BooleanSupplier cancelled) {
        this.network = network;
        this.wishes = wishes;
        this.cancelled = cancelled;
    }

    /** Returns why there is no answer, if there is none. */
    Optional<Step> solve(Stop deadline) {
        try (var theories = new Theories()) {
            for (List<Node> region : network.takeUnsettled()) {
                if (!troubles.isEmpty()) {
                    region.forEach(troubles::remove);
                }
                solve(region, theories, deadline).ifPresent(trouble -> troubles.put(region.get(0), trouble));
            }
        }
        return troubles.values().stream()
                .filter(Step.NoAnswer.class::isInstance)
                .findFirst()
                .or(() -> troubles.values().stream().findFirst());
    }

    private Optional<Step> solve(List<Node> region, Theories theories, Stop deadline) {
        try {
            var splitting = new Splitting(region, atom -> wishes.apply(atom).isPresent());
            Optional<GroundRule> violated = splitting.violated();
            if (violated.isPresent()) {
                return Optional.of(new Step.NoAnswer(Set.of(violated.get().origin())));
            }
            for (Part part : splitting.parts()) {
                if (!choose(part, theories, deadline)) {
                    return Optional.of(new Step.NoAnswer(new LinkedHashSet<>(part.origins())));
                }
            }
            splitting.complete();
            region.forEach(network::credit);
            return Optional.empty();
        } catch (CancellationException outOfTime) {
            network.unsettle(region.get(0));
            return Optional.of(new Step.Unknown(originsOf(region)));
        } catch (Undecidable undecidable) {
            return Optional.of(new Step.Failed(undecidable.reason(), originsOf(region)));
        } catch (ArithmeticException tooLong) {
            return Optional.of(FuzzySession.failure(String.valueOf(tooLong.getMessage()), originsOf(region)));
        }
    }

    /** Takes an answer that grants every wish; failing that, the one that follows from the last; failing that, any. */
    private boolean choose(Part part, Theories theories, Stop deadline) {
        List<Wish> wished = part.atoms().stream()
                .flatMap(atom -> wishes.apply(atom).stream())
                .toList();
        Fixpoint.assign(part.atoms());
        boolean stands = part.isAnswer();
        if (stands && wished.stream().allMatch(Wish::isGranted)) {
            return true;
        }
        List<Rational> standing = part.degrees();
        var grace = new Stop(GRACE, () -> false);
        var search = new Search(
                part, theories, () -> cancelled.getAsBoolean() || (deadline.getAsBoolean() && grace.getAsBoolean()));
        if (!wished.isEmpty() && search.grant(wished)) {
            return true;
        }
        part.assign(standing);
        return stands || search.take(0);
    }

    private static Set<Statement> originsOf(Collection<Node> atoms) {
        Set<Statement> origins = new LinkedHashSet<>();
        atoms.forEach(atom -> atom.supports().forEach(rule -> origins.add(rule.origin())));
        return origins;
    }
}
