package org.chalkspace.fuzzy.translate;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Signature;

/**
 * Tells which predicates are <em>graded</em>: they rest on a degree, or on a cycle through negation. The atoms of any
 * other have the degree 0 or 1, and the crisp engine decides them by itself.
 */
final class Predicates {
    private final DependencyGraph graph;
    private final Map<Signature, Integer> strata = new HashMap<>();

    Predicates(List<NormalRule> rules) {
        graph = DependencyGraph.of(rules.stream().map(Bodies::crisp).toList());
        Set<Signature> withDegrees = new HashSet<>(Set.of(Translation.GRADE));
        for (NormalRule rule : rules) {
            if (Bodies.leaves(rule.body()).stream().anyMatch(Bodies::isGraded)) {
                withDegrees.addAll(DependencyGraph.derives(rule.rule()));
            }
        }
        // Foreign rules may be all that derive it.
        strata.put(Translation.GRADE, graph.indexOf(Translation.GRADE));
        graph.components().forEach(component -> place(component, withDegrees));
    }

    private void place(DependencyGraph.Component component, Set<Signature> withDegrees) {
        List<Signature> graded = component.rules().stream()
                .flatMap(rule -> DependencyGraph.reads(rule.rule()).stream())
                .map(DependencyGraph.Read::predicate)
                .filter(strata::containsKey)
                .toList();
        boolean open = !component.stratified() || graded.stream().anyMatch(read -> stratumOf(read) == Node.OPEN);
        if (open || !graded.isEmpty() || component.predicates().stream().anyMatch(withDegrees::contains)) {
            component.predicates().forEach(each -> strata.put(each, open ? Node.OPEN : graph.indexOf(each)));
        }
    }

    boolean isGraded(Signature predicate) {
        return strata.containsKey(predicate);
    }

    boolean isGraded(Atom atom) {
        return isGraded(atom.signature());
    }

    /** For a graded predicate, a number that is higher than those of the strata that it reads. */
    int stratumOf(Signature predicate) {
        return strata.getOrDefault(predicate, 0);
    }

    /** Whether the two depend on one another. */
    boolean areOnACycle(Atom one, Atom other) {
        return graph.indexOf(one.signature()) == graph.indexOf(other.signature());
    }
}
