package org.chalkspace.fuzzy.ground;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chalkspace.solver.safety.Digraph;

/** Groups atoms by the rules between them. */
public final class Regions {
    private Regions() {}

    /** The connected components around the seeds, made of the atoms and the rules that pass the tests. */
    public static List<List<Node>> around(Collection<Node> seeds, Predicate<Node> atoms, Predicate<GroundRule> rules) {
        List<List<Node>> regions = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Set<GroundRule> crossed = new HashSet<>();
        for (Node seed : seeds) {
            List<Node> region = new ArrayList<>();
            Consumer<Node> include = atom -> {
                if (atoms.test(atom) && seen.add(atom)) {
                    region.add(atom);
                }
            };
            Consumer<GroundRule> cross = rule -> {
                if (rules.test(rule) && crossed.add(rule)) {
                    rule.atoms().forEach(include);
                    Node head = rule.head();
                    if (head != null) {
                        include.accept(head);
                    }
                }
            };
            include.accept(seed);
            for (int i = 0; i < region.size(); i++) {
                region.get(i).supports.forEach(cross);
                region.get(i).readers.forEach(cross);
            }
            if (!region.isEmpty()) {
                regions.add(region);
            }
        }
        return regions;
    }

    /** The strongly connected components of the atoms, each after all on which its rules depend. */
    public static Collection<List<Node>> cycles(List<Node> atoms, Function<GroundRule, List<Node>> dependencies) {
        Map<Node, Integer> numbers = new HashMap<>();
        atoms.forEach(atom -> numbers.put(atom, numbers.size()));
        var graph = new Digraph(atoms.size());
        for (int from = 0; from < atoms.size(); from++) {
            for (GroundRule rule : atoms.get(from).supports) {
                for (Node atom : dependencies.apply(rule)) {
                    Integer to = numbers.get(atom);
                    if (to != null) {
                        graph.addEdge(from, to);
                    }
                }
            }
        }
        int[] components = graph.components();
        Map<Integer, List<Node>> ordered = new TreeMap<>();
        for (int i = 0; i < components.length; i++) {
            ordered.computeIfAbsent(components[i], number -> new ArrayList<>(1)).add(atoms.get(i));
        }
        return ordered.values();
    }
}
