package org.chalkspace.fuzzy.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.fuzzy.ground.Formula;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.jspecify.annotations.Nullable;

/**
 * Finds the atoms whose one rule only copies or negates another atom. They need no variable of their own, which matters
 * since a long chain of equations is slow for the simplex method.
 */
final class Copies {
    /** An atom has this one's degree, or 1 minus that. */
    record Original(Node atom, boolean negated) {}

    private final Map<GroundRule, Formula> bodies;
    private final Map<Node, Original> originals = new HashMap<>();

    /** @param bodies of a part's rules, in the part's atoms alone */
    Copies(Map<GroundRule, Formula> bodies) {
        this.bodies = bodies;
    }

    /** The atom itself, if it is no copy or is the one that stands for a cycle of copies. */
    Original originalOf(Node atom) {
        Deque<Node> chain = new ArrayDeque<>();
        Set<Node> seen = new HashSet<>();
        Node end = atom;
        while (!originals.containsKey(end) && seen.add(end)) {
            Formula.Use source = sourceOf(end);
            if (source == null) {
                break;
            }
            chain.push(end);
            end = source.atom();
        }
        Original original = originals.computeIfAbsent(end, itself -> new Original(itself, false));
        for (Node copy : chain) {
            Formula.Use source = sourceOf(copy);
            boolean flips = source != null && source.polarity() == Formula.Polarity.NOT;
            var derived = new Original(original.atom, original.negated != flips);
            original = originals.computeIfAbsent(copy, unknown -> derived);
        }
        return original;
    }

    private Formula.@Nullable Use sourceOf(Node atom) {
        List<GroundRule> rules =
                atom.supports().stream().filter(bodies::containsKey).toList();
        return rules.size() == 1
                        && bodies.get(rules.get(0)) instanceof Formula.Use use
                        && use.polarity() != Formula.Polarity.GODEL
                ? use
                : null;
    }
}
