package org.chalkspace.fuzzy.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.chalkspace.fuzzy.ground.Fixpoint;
import org.chalkspace.fuzzy.ground.Formula;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.fuzzy.ground.Regions;

/**
 * Leaves as little of some open atoms to the search as it can. What rests on no ground cycle through negation is decided
 * at once. What merely follows from such cycles is computed afterwards. The rest falls into independent parts.
 */
public final class Splitting {
    /** The rules whose bodies the stratified atoms do not hold at 0, or within their bounds. */
    private final Set<GroundRule> live = new LinkedHashSet<>();

    private final Set<Node> undecided = new HashSet<>();
    private final Set<Node> searched = new LinkedHashSet<>();
    private final List<List<Node>> followers = new ArrayList<>();
    private final List<Part> parts;

    /**
     * Splits a region, and gives the decided atoms their degrees.
     *
     * @param steered the atoms that the search must have a say in, even if they merely follow
     */
    public Splitting(List<Node> region, Predicate<Node> steered) {
        for (Node atom : region) {
            atom.supports().stream()
                    .filter(rule -> mayExceed(rule, Rational.ZERO))
                    .forEach(live::add);
            atom.readers().stream()
                    .filter(rule -> rule.head() == null && !live.contains(rule) && mayExceed(rule, rule.bound()))
                    .forEach(live::add);
        }
        Regions.cycles(region, rule -> live.contains(rule) ? rule.atoms() : List.of())
                .forEach(this::classify);
        region.stream().filter(undecided::contains).filter(steered).forEach(searched::add);
        live.stream()
                .filter(rule -> rule.head() == null)
                .forEach(rule ->
                        rule.atoms().stream().filter(undecided::contains).forEach(searched::add));
        searchPremises();
        followers.removeIf(cycle -> searched.contains(cycle.get(0)));
        parts = Regions.around(searched, searched::contains, this::isSearched).stream()
                .map(atoms -> Part.of(atoms, this::isSearched))
                .toList();
    }

    private static boolean mayExceed(GroundRule rule, Rational degree) {
        return rule.body()
                .degree(use -> use.atom().isOpen() ? Rational.ONE : use.current())
                .exceeds(degree);
    }

    private void classify(List<Node> cycle) {
        Set<Node> members = Set.copyOf(cycle);
        List<Formula.Use> uses = new ArrayList<>();
        cycle.forEach(atom -> atom.supports().stream()
                .filter(live::contains)
                .forEach(rule -> rule.body().forEachUse(uses::add)));
        if (uses.stream()
                .anyMatch(use -> use.polarity() != Formula.Polarity.POSITIVE && members.contains(use.atom()))) {
            undecided.addAll(cycle);
            searched.addAll(cycle);
        } else if (uses.stream().anyMatch(use -> undecided.contains(use.atom()))) {
            undecided.addAll(cycle);
            followers.add(cycle);
        } else {
            Fixpoint.assign(cycle);
        }
    }

    private void searchPremises() {
        List<Node> atoms = new ArrayList<>(searched);
        for (int i = 0; i < atoms.size(); i++) {
            for (GroundRule rule : atoms.get(i).supports()) {
                for (Node premise : live.contains(rule) ? rule.atoms() : List.<Node>of()) {
                    if (undecided.contains(premise) && searched.add(premise)) {
                        atoms.add(premise);
                    }
                }
            }
        }
    }

    private boolean isSearched(GroundRule rule) {
        return live.contains(rule) && (rule.head() == null || searched.contains(rule.head()));
    }

    /** A constraint that the decided atoms break. */
    public Optional<GroundRule> violated() {
        return live.stream()
                .filter(rule -> rule.head() == null
                        && rule.atoms().stream().noneMatch(undecided::contains)
                        && rule.isViolated())
                .findFirst();
    }

    public List<Part> parts() {
        return parts;
    }

    /** Computes the atoms that follow, once each part has an answer. */
    public void complete() {
        followers.forEach(Fixpoint::assign);
    }
}
