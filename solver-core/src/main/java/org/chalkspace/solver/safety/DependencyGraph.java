package org.chalkspace.solver.safety;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;

/** How the predicates of a program depend on one another, and the order in which they can be computed. */
public final class DependencyGraph {
    /**
     * Predicates that depend on one another, with the rules that derive them. The atoms of one disjunction share a
     * component. A rule that derives no atom, such as a constraint, is a component by itself, with no predicate.
     *
     * @param recursive whether a rule reads a predicate of this component
     * @param stratified whether all such reading is by positive atoms, outside aggregates and conditions
     */
    public record Component(
            List<Signature> predicates, List<NormalRule> rules, boolean recursive, boolean stratified) {}

    /** A rule's use of a predicate, which is plain if it is a positive atom of the body itself. */
    public record Read(Signature predicate, boolean plain) {}

    private final List<Component> components = new ArrayList<>();
    private final Map<Signature, Integer> componentOf = new HashMap<>();

    private DependencyGraph() {}

    public static DependencyGraph of(List<NormalRule> rules) {
        Map<Signature, Integer> nodes = new LinkedHashMap<>();
        for (NormalRule rule : rules) {
            for (Atom atom : rule.rule().atoms()) {
                nodes.putIfAbsent(atom.signature(), rules.size() + nodes.size());
            }
        }
        int[] numbers = connect(rules, nodes).components();
        Map<Integer, List<Signature>> predicates = new HashMap<>();
        SortedMap<Integer, List<NormalRule>> members = new TreeMap<>();
        nodes.forEach((predicate, node) -> {
            predicates
                    .computeIfAbsent(numbers[node], number -> new ArrayList<>())
                    .add(predicate);
            members.putIfAbsent(numbers[node], new ArrayList<>());
        });
        for (int rule = 0; rule < rules.size(); rule++) {
            members.computeIfAbsent(numbers[rule], number -> new ArrayList<>()).add(rules.get(rule));
        }
        DependencyGraph graph = new DependencyGraph();
        members.forEach((number, own) -> graph.add(predicates.getOrDefault(number, List.of()), own));
        return graph;
    }

    /** Rules are the first nodes. A rule and what it derives point at each other, so they share a component. */
    private static Digraph connect(List<NormalRule> rules, Map<Signature, Integer> nodes) {
        Digraph graph = new Digraph(rules.size() + nodes.size());
        for (int node = 0; node < rules.size(); node++) {
            Rule rule = rules.get(node).rule();
            for (Signature derived : derives(rule)) {
                int predicate = Objects.requireNonNull(nodes.get(derived));
                graph.addEdge(predicate, node);
                graph.addEdge(node, predicate);
            }
            for (Read read : reads(rule)) {
                graph.addEdge(node, Objects.requireNonNull(nodes.get(read.predicate())));
            }
        }
        return graph;
    }

    private void add(List<Signature> predicates, List<NormalRule> rules) {
        predicates.forEach(predicate -> componentOf.put(predicate, components.size()));
        List<Read> inner = rules.stream()
                .flatMap(rule -> reads(rule.rule()).stream())
                .filter(read -> indexOf(read.predicate()) == components.size())
                .toList();
        components.add(new Component(
                List.copyOf(predicates),
                List.copyOf(rules),
                !inner.isEmpty(),
                inner.stream().allMatch(Read::plain)));
    }

    /** The components, each after all that it reads. A predicate that no rule derives has one with no rules. */
    public List<Component> components() {
        return Collections.unmodifiableList(components);
    }

    /** The place of the predicate's component in {@link #components()}, or -1 if no rule mentions it. */
    public int indexOf(Signature predicate) {
        return componentOf.getOrDefault(predicate, -1);
    }

    /** The predicates of the atoms that the rule can make true. */
    public static List<Signature> derives(Rule rule) {
        Stream<Atom> atoms = rule.head() instanceof Head.Disjunction disjunction
                ? disjunction.elements().stream().flatMap(element -> element.literal().atoms().stream())
                : rule.head().atoms().stream();
        return atoms.map(Atom::signature).toList();
    }

    /** The predicates of the body, and of the conditions in the head. */
    public static List<Read> reads(Rule rule) {
        List<Read> reads = new ArrayList<>();
        for (Literal literal : rule.body()) {
            addReads(literal, literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE, reads);
        }
        if (rule.head() instanceof Head.Disjunction disjunction) {
            for (Literal.Conditional element : disjunction.elements()) {
                element.condition().forEach(literal -> addReads(literal, false, reads));
            }
        }
        return reads;
    }

    private static void addReads(Literal literal, boolean plain, List<Read> reads) {
        literal.atoms().forEach(atom -> reads.add(new Read(atom.signature(), plain)));
    }
}
