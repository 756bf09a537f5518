package org.chalkspace.kp.check.behaviour;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.chalkspace.solver.safety.Digraph;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Signature;

/** Which rules bear on which, within a set and across the board. Constants tell apart the atoms of one predicate. */
final class Dependencies {
    /** A rule with one of its writes. */
    record Writer(Clause clause, Action action, Shape shape) {
        Actor actor() {
            return clause.actor();
        }
    }

    /** A rule that another depends on. It is delayed if its effect arrives with a later step. */
    private record Cause(Clause clause, boolean delayed) {}

    private record Local(Actor actor, Signature predicate) {}

    private final List<Clause> clauses = new ArrayList<>();
    private final List<Writer> writers = new ArrayList<>();
    private final Map<Shape, List<Writer>> overlapping = new HashMap<>();
    private final Map<Local, List<Clause>> definitions = new HashMap<>();
    private final Map<Actor, List<Clause>> vetoes = new HashMap<>();
    private final Map<Clause, List<Cause>> causes = new HashMap<>();

    Dependencies(List<Actor> actors, Actor observer) {
        for (Actor actor : actors) {
            clauses.addAll(actor.clauses());
            vetoes.put(
                    actor,
                    actor.clauses().stream()
                            .filter(clause -> actor.chooses() || clause.rule().head() instanceof Head.None)
                            .toList());
        }
        for (Clause clause : clauses) {
            clause.writes().forEach(write -> writers.add(new Writer(clause, write.action(), write.shape())));
        }
        clauses.addAll(observer.clauses());
        for (Clause clause : clauses) {
            for (Shape head : clause.derives()) {
                definitions
                        .computeIfAbsent(new Local(clause.actor(), head.predicate()), key -> new ArrayList<>())
                        .add(clause);
            }
        }
        clauses.forEach(clause -> causes.put(clause, findCauses(clause)));
    }

    List<Writer> writers() {
        return writers;
    }

    private List<Cause> findCauses(Clause clause) {
        Actor actor = clause.actor();
        List<Cause> found = new ArrayList<>();
        for (Shape read : clause.reads()) {
            definitions.getOrDefault(new Local(actor, read.predicate()), List.of()).stream()
                    .filter(other -> other.derives().stream().anyMatch(read::overlaps))
                    .forEach(other -> found.add(new Cause(other, false)));
            boolean memory = read.predicate().equals(Actor.HELD);
            if (memory || actor.senses(read.predicate())) {
                writersOf(memory ? read.as(Signature.TRIPLE) : read)
                        .filter(writer -> memory
                                == (writer.action() == Action.HOLD
                                        && writer.actor().equals(actor)))
                        .forEach(writer -> found.add(new Cause(writer.clause(), true)));
            }
        }
        for (Clause.Write write : clause.writes()) {
            // A constraint, or any rule of a set that chooses, can keep the whole answer from being written.
            vetoes.getOrDefault(actor, List.of()).forEach(veto -> found.add(new Cause(veto, false)));
            opponents(write)
                    .filter(writer -> !writer.actor().equals(actor) || write.action() == Action.DELETE)
                    .forEach(writer ->
                            found.add(new Cause(writer.clause(), !writer.actor().equals(actor))));
        }
        return found;
    }

    private Stream<Writer> writersOf(Shape shape) {
        return overlapping
                .computeIfAbsent(
                        shape,
                        key -> writers.stream()
                                .filter(writer -> writer.shape().overlaps(shape))
                                .toList())
                .stream();
    }

    /** The writers that undo a write. Nothing undoes a hold. */
    private Stream<Writer> opponents(Clause.Write write) {
        return write.action() == Action.HOLD
                ? Stream.empty()
                : writersOf(write.shape())
                        .filter(writer -> writer.action() != write.action() && writer.action() != Action.HOLD);
    }

    private List<Cause> causes(Clause clause) {
        return causes.getOrDefault(clause, List.of());
    }

    /** The rules, and all that they depend on, in the order of the sets. */
    List<Clause> closure(Collection<Clause> roots) {
        Set<Clause> reached = new HashSet<>();
        Deque<Clause> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Clause clause = open.pop();
            if (reached.add(clause)) {
                causes(clause).forEach(cause -> open.push(cause.clause()));
                clause.writes().stream().flatMap(this::opponents).forEach(writer -> open.push(writer.clause()));
            }
        }
        return clauses.stream().filter(reached::contains).toList();
    }

    /** The groups of rules that feed back into themselves through the board, each after those that it depends on. */
    List<List<Clause>> cycles() {
        Map<Clause, Integer> numbers = new HashMap<>();
        clauses.forEach(clause -> numbers.put(clause, numbers.size()));
        Digraph graph = new Digraph(clauses.size());
        numbers.forEach((clause, number) ->
                causes(clause).forEach(cause -> graph.addEdge(number, requireNonNull(numbers.get(cause.clause())))));
        int[] component = graph.components();
        Map<Integer, List<Clause>> groups = new TreeMap<>();
        for (int i = 0; i < component.length; i++) {
            groups.computeIfAbsent(component[i], key -> new ArrayList<>()).add(clauses.get(i));
        }
        return groups.values().stream().filter(this::feedsBack).toList();
    }

    private boolean feedsBack(List<Clause> group) {
        Set<Clause> members = new HashSet<>(group);
        return group.stream()
                .flatMap(clause -> causes(clause).stream())
                .anyMatch(cause -> cause.delayed() && members.contains(cause.clause()));
    }
}
