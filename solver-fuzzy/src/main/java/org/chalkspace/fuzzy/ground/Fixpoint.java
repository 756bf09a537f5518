package org.chalkspace.fuzzy.ground;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * The least fixpoint of a reduct. No body exceeds any of its atoms, so the greatest degree on offer is final, as the
 * least distance is in Dijkstra's algorithm. Each rule is therefore evaluated once, and cycles need no iteration.
 */
public final class Fixpoint {
    private record Offer(Node head, Rational degree) {}

    private final Set<Node> atoms;
    private final Map<Node, Rational> least = new HashMap<>();

    /** For each rule, how many of its positive atoms have no degree yet. */
    private final Map<GroundRule, Integer> waiting = new HashMap<>();

    private final PriorityQueue<Offer> offers =
            new PriorityQueue<>(Comparator.comparing(Offer::degree).reversed());

    /** Computes it for these atoms. Every other atom, and every negated one, is taken with the degree that it has. */
    public Fixpoint(Collection<Node> members) {
        atoms = Set.copyOf(members);
        members.forEach(atom -> atom.supports.forEach(this::await));
        while (!offers.isEmpty() && least.size() < atoms.size()) {
            Offer best = offers.remove();
            if (least.putIfAbsent(best.head, best.degree) == null && !waiting.isEmpty()) {
                release(best.head);
            }
        }
    }

    /** Gives the atoms their least degrees. */
    public static void assign(Collection<Node> atoms) {
        var fixpoint = new Fixpoint(atoms);
        atoms.forEach(atom -> atom.setDegree(fixpoint.degreeOf(atom)));
    }

    public Rational degreeOf(Node atom) {
        return least.getOrDefault(atom, Rational.ZERO);
    }

    private void await(GroundRule rule) {
        int unknown = 0;
        for (Node atom : rule.positive()) {
            unknown += atoms.contains(atom) ? 1 : 0;
        }
        if (unknown == 0) {
            offer(rule);
        } else {
            waiting.put(rule, unknown);
        }
    }

    private void release(Node atom) {
        for (GroundRule rule : atom.readers) {
            if (waiting.containsKey(rule)
                    && rule.positive().contains(atom)
                    && waiting.merge(rule, -1, Integer::sum) == 0) {
                offer(rule);
            }
        }
    }

    private void offer(GroundRule rule) {
        Node head = requireNonNull(rule.head());
        Rational degree = least.containsKey(head) ? Rational.ZERO : rule.body().degree(this::inReduct);
        if (degree.signum() > 0) {
            offers.add(new Offer(head, degree));
        }
    }

    private Rational inReduct(Formula.Use use) {
        return use.polarity() == Formula.Polarity.POSITIVE && atoms.contains(use.atom())
                ? degreeOf(use.atom())
                : use.current();
    }
}
