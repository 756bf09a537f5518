package org.chalkspace.fuzzy.ground;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/**
 * Ground rules that come and go. It keeps the degrees of the stratified atoms current, and stops following a change
 * where it alters no degree. Of the {@link Node#OPEN open} atoms it only notes which have to be solved again.
 */
public final class Network {
    /** Hears which rules give their heads their degrees. */
    public interface Credits {
        /** A degree of 0 means that the rule did not, or does not any more. */
        void changed(GroundRule rule, Rational before, Rational now);
    }

    /** What waits in a stratum: rules whose bodies have changed, and atoms whose degrees may be wrong. */
    private record Work(Set<GroundRule> stale, Set<Node> doubted) {}

    private final ToIntFunction<Value.Function> strata;
    private final Credits credits;
    private final Map<Value.Function, Node> nodes = new HashMap<>();
    private final NavigableMap<Integer, Work> work = new TreeMap<>();
    private final List<Node> perhapsUnused = new ArrayList<>();
    private final Set<GroundRule> violated = new LinkedHashSet<>();
    private Set<GroundRule> unchecked = new LinkedHashSet<>();
    private Set<Node> unsettled = new LinkedHashSet<>();

    public Network(ToIntFunction<Value.Function> strata, Credits credits) {
        this.strata = strata;
        this.credits = credits;
    }

    /** Finds or makes the node of an atom. */
    public Node node(Value.Function atom) {
        Node node = nodes.get(atom);
        if (node == null) {
            node = new Node(atom, strata.applyAsInt(atom));
            nodes.put(atom, node);
            perhapsUnused.add(node);
        }
        return node;
    }

    public @Nullable Node find(Value.Function atom) {
        return nodes.get(atom);
    }

    public Collection<Node> nodes() {
        return nodes.values();
    }

    public void add(GroundRule rule) {
        rule.atoms().forEach(atom -> atom.readers.add(rule));
        Node head = rule.head();
        if (head != null) {
            head.supports.add(rule);
        }
        makeStale(rule);
    }

    public void remove(GroundRule rule) {
        for (Node atom : rule.atoms()) {
            atom.readers.remove(rule);
            perhapsUnused.add(atom);
            unsettle(atom);
        }
        Node head = rule.head();
        if (head == null) {
            unchecked.remove(rule);
            violated.remove(rule);
            return;
        }
        head.supports.remove(rule);
        perhapsUnused.add(head);
        if (head.isOpen()) {
            unsettle(head);
        } else {
            work(head).stale.remove(rule);
            if (rule.credited.signum() > 0) {
                work(head).doubted.add(head);
            }
        }
        credit(rule, Rational.ZERO);
    }

    private Work work(Node atom) {
        return work.computeIfAbsent(atom.stratum, stratum -> new Work(new LinkedHashSet<>(), new LinkedHashSet<>()));
    }

    private void makeStale(GroundRule rule) {
        Node head = rule.head();
        if (head != null && head.isOpen()) {
            unsettle(head);
        } else if (head != null) {
            work(head).stale.add(rule);
        } else if (rule.atoms().stream().anyMatch(Node::isOpen)) {
            rule.atoms().forEach(this::unsettle);
        } else {
            unchecked.add(rule);
        }
    }

    /** Has the atom solved again, if it is open. */
    public void unsettle(Node atom) {
        if (atom.isOpen()) {
            unsettled.add(atom);
        }
    }

    /** Brings the stratified atoms up to date. After an {@link ArithmeticException}, it can be called again. */
    public void settle() {
        while (!work.isEmpty()) {
            settle(work.firstEntry().getValue());
            work.pollFirstEntry();
        }
        for (GroundRule constraint : unchecked) {
            if (constraint.isViolated()) {
                violated.add(constraint);
            } else {
                violated.remove(constraint);
            }
        }
        // Clearing would cost as much as the largest step so far.
        unchecked = new LinkedHashSet<>();
    }

    private void settle(Work stratum) {
        for (GroundRule rule : stratum.stale) {
            Node head = rule.head();
            if (head != null && (rule.credited.signum() > 0 || reaches(rule, head))) {
                stratum.doubted.add(head);
            }
        }
        List<Node> atoms = withConsequences(stratum.doubted);
        var fixpoint = new Fixpoint(atoms);
        for (Node atom : atoms) {
            Rational degree = fixpoint.degreeOf(atom);
            if (!degree.equals(atom.degree())) {
                atom.setDegree(degree);
                atom.readers.stream().filter(rule -> !isBeside(rule, atom)).forEach(this::makeStale);
            }
        }
        atoms.forEach(this::credit);
    }

    private static boolean reaches(GroundRule rule, Node head) {
        Rational degree = rule.body().degree();
        return degree.signum() > 0 && !head.degree().exceeds(degree);
    }

    /** Adds what rests on the atoms within their stratum, and returns them all. */
    private static List<Node> withConsequences(Set<Node> doubted) {
        List<Node> atoms = new ArrayList<>(doubted);
        for (int i = 0; i < atoms.size(); i++) {
            for (GroundRule rule : atoms.get(i).readers) {
                Node head = rule.head();
                if (head != null && isBeside(rule, atoms.get(i)) && doubted.add(head)) {
                    atoms.add(head);
                }
            }
        }
        return atoms;
    }

    private static boolean isBeside(GroundRule rule, Node atom) {
        Node head = rule.head();
        return head != null && head.stratum == atom.stratum;
    }

    /** Tells which rules give the atom the degree that it has now. */
    public void credit(Node atom) {
        for (GroundRule rule : atom.supports) {
            credit(rule, rule.body().degree().equals(atom.degree()) ? atom.degree() : Rational.ZERO);
        }
    }

    private void credit(GroundRule rule, Rational degree) {
        if (!degree.equals(rule.credited)) {
            credits.changed(rule, rule.credited, degree);
            rule.credited = degree;
        }
    }

    /** The constraints that the stratified atoms break. */
    public Collection<GroundRule> violated() {
        return violated;
    }

    /** The open atoms that have to be solved again, in groups that no rule joins to one another or to the rest. */
    public List<List<Node>> takeUnsettled() {
        List<List<Node>> regions = Regions.around(unsettled, Node::isOpen, rule -> true);
        unsettled = new LinkedHashSet<>();
        return regions;
    }

    /** Forgets the atoms that no rule mentions, so that memory follows the rules and not their history. */
    public void sweep() {
        for (Node atom : perhapsUnused) {
            if (atom.supports.isEmpty() && atom.readers.isEmpty()) {
                nodes.remove(atom.value(), atom);
            }
        }
        perhapsUnused.clear();
    }
}
