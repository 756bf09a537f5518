package org.chalkspace.fuzzy.search;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.chalkspace.fuzzy.ground.Fixpoint;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.fuzzy.ground.Regions;
import org.jspecify.annotations.Nullable;

/**
 * Finds the answers of one part. A model of the completion is an answer if it is the least fixpoint of its reduct. If it
 * is not, some loop among the atoms that are too high holds itself up, and its formula is added.
 *
 * <p>A method that finds an answer leaves it in the part's atoms. Each throws a {@link CancellationException} when it is
 * told to stop, and may throw {@link Undecidable}.
 */
public final class Search {
    /** Answers often fill a range. Those far from the earlier ones come first, or each might only halve a gap. */
    private static final List<Rational> MARGINS =
            List.of(Rational.of(new BigDecimal("0.1")), Rational.of(new BigDecimal("0.001")), Rational.ZERO);

    private static final int MOST_IRRATIONAL_MODELS = 8;

    private final Part part;
    private final Theories theories;
    private final BooleanSupplier stop;
    private final Set<Set<Node>> loops = new LinkedHashSet<>();
    private final List<List<Rational>> answers = new ArrayList<>();
    private @Nullable Theory theory;
    private int margin;
    private int irrationalModels;

    public Search(Part part, Theories theories, BooleanSupplier stop) {
        this.part = part;
        this.theories = theories;
        this.stop = stop;
    }

    /** Takes the answer with this number, from 0, if there are so many. All before it must have been taken. */
    public boolean take(int number) {
        while (number == answers.size() && margin < MARGINS.size()) {
            if (find(List.of(), MARGINS.get(margin))) {
                theory().exclude(part.degrees());
                answers.add(part.degrees());
            } else {
                margin = answers.isEmpty() ? MARGINS.size() : margin + 1;
            }
        }
        if (number < answers.size()) {
            part.assign(answers.get(number));
            return true;
        }
        if (irrationalModels > 0) {
            throw new Undecidable(
                    part,
                    "this cycle through negation leads to irrational degrees, which cannot be checked exactly",
                    "That takes a #prod of two atoms on the cycle. #min and #luk always give fractions.");
        }
        return false;
    }

    /** Takes an answer that grants all the wishes, if it finds one. */
    public boolean grant(List<Wish> wishes) {
        return find(wishes, Rational.ZERO);
    }

    private boolean find(List<Wish> wishes, Rational distance) {
        int irrationalBefore = irrationalModels;
        while (irrationalModels - irrationalBefore < MOST_IRRATIONAL_MODELS) {
            if (stop.getAsBoolean()) {
                throw new CancellationException();
            }
            theories.countCall();
            Optional<Theory.Model> model = theory().solve(wishes, distance, stop);
            if (model.isEmpty()) {
                return false;
            }
            part.assign(model.get().degrees());
            if (model.get().exact() && part.isAnswer()) {
                return true;
            }
            if (!addViolatedLoops()) {
                skipIrrational(model.get());
            }
        }
        return false;
    }

    private void skipIrrational(Theory.Model model) {
        if (model.exact()) {
            throw new IllegalStateException("a model of the completion is no answer, yet breaks no loop formula");
        }
        irrationalModels++;
        theory().excludeLast();
    }

    /** Returns whether there were any new ones. */
    private boolean addViolatedLoops() {
        var least = new Fixpoint(part.atoms());
        List<Node> tooHigh = part.atoms().stream()
                .filter(atom -> atom.degree().exceeds(least.degreeOf(atom)))
                .toList();
        Theory current = theory();
        int known = loops.size();
        for (List<Node> cycle :
                Regions.cycles(tooHigh, rule -> part.rules().contains(rule) ? rule.positive() : List.of())) {
            Set<Node> loop = new LinkedHashSet<>(cycle);
            List<GroundRule> feeders = feeders(loop);
            Rational fed = feeders.stream().map(rule -> rule.body().degree()).reduce(Rational.ZERO, Rational::max);
            if (cycle.stream().anyMatch(atom -> atom.degree().exceeds(fed)) && loops.add(loop)) {
                theories.countLoop();
                current.addLoop(loop, feeders);
            }
        }
        return loops.size() > known;
    }

    private List<GroundRule> feeders(Set<Node> loop) {
        return loop.stream()
                .flatMap(atom -> atom.supports().stream())
                .filter(rule ->
                        part.rules().contains(rule) && rule.positive().stream().noneMatch(loop::contains))
                .toList();
    }

    /** The part's theory, which is built again if another part has had its turn. */
    private Theory theory() {
        if (theory == null || !theories.isLatest(theory)) {
            Theory fresh = theories.of(part);
            loops.forEach(loop -> fresh.addLoop(loop, feeders(loop)));
            answers.forEach(fresh::exclude);
            theory = fresh;
        }
        return theory;
    }
}
