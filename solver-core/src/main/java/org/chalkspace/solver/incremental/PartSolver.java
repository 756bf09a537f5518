package org.chalkspace.solver.incremental;

import static java.util.stream.Collectors.toCollection;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Statement;

/** Solves the independent parts that have changed, and remembers those that have no proved answer. */
final class PartSolver {
    /** What each part gets once the step's time is up, so that one hard part does not starve the easy ones. */
    private static final Duration GRACE = Duration.ofMillis(50);

    private final Network network;
    private final SessionOptions options;
    private final Set<Part> troubled = new LinkedHashSet<>();
    private final List<Vertex> toRetry = new ArrayList<>();
    private long round;

    PartSolver(Network network, SessionOptions options) {
        this.network = network;
        this.options = options;
    }

    void solve(Duration searchTime) {
        round++;
        toRetry.forEach(network::unsettle);
        toRetry.clear();
        long nanosLeft = searchTime.toNanos();
        for (Vertex seed = network.nextUnsettled(); seed != null; seed = network.nextUnsettled()) {
            if (seed.part != null && seed.part.round == round) {
                continue;
            }
            if (seed.isUndecided()) {
                long start = System.nanoTime();
                solvePart(seed, Math.max(nanosLeft, GRACE.toNanos()));
                nanosLeft -= System.nanoTime() - start;
            } else {
                troubled.remove(seed.part);
                seed.part = null;
                if (seed instanceof GroundAtom atom) {
                    network.choose(atom, atom.isPresent());
                }
            }
        }
    }

    private void solvePart(Vertex seed, long nanos) {
        throw new UnsupportedOperationException("needs the grounder");
    }

    private static Set<Statement> origins(List<NormalRule> rules) {
        Set<Statement> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return rules.stream().map(NormalRule::origin).filter(seen::add).collect(toCollection(LinkedHashSet::new));
    }

    /** Why there is no answer to report, if there is none. */
    Optional<Step> obstacle() {
        return first(Part.Trouble.NO_ANSWER)
                .<Step>map(part -> new Step.NoAnswer(part.rules))
                .or(() -> first(Part.Trouble.UNKNOWN).map(part -> new Step.Unknown(part.rules)));
    }

    private Optional<Part> first(Part.Trouble trouble) {
        return troubled.stream().filter(part -> part.trouble == trouble).findFirst();
    }

    Set<Statement> unproved() {
        Set<Statement> rules = new LinkedHashSet<>();
        troubled.forEach(part -> rules.addAll(part.rules));
        return rules;
    }
}
