package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Value;

/** The rules that bear on one question. What the other rules do changes nothing that these read. */
final class Slice {
    private final List<Clause> clauses;
    private final Actor observer;
    private final Map<Actor, List<Clause>> byActor = new LinkedHashMap<>();
    private final List<Dependencies.Writer> allWriters;

    Slice(Collection<Clause> roots, Actor observer, Dependencies dependencies) {
        this.clauses = dependencies.closure(roots);
        this.observer = observer;
        this.allWriters = dependencies.writers();
        clauses.forEach(clause -> byActor.computeIfAbsent(clause.actor(), key -> new ArrayList<>())
                .add(clause));
    }

    List<Clause> clauses() {
        return clauses;
    }

    List<Clause> clauses(Actor actor) {
        return byActor.getOrDefault(actor, List.of());
    }

    /** The actors that step, which the observer does not. */
    List<Actor> actors() {
        return byActor.keySet().stream()
                .filter(actor -> !actor.equals(observer))
                .toList();
    }

    /** The user's properties. */
    Actor observer() {
        return observer;
    }

    boolean remembers() {
        return clauses.stream()
                .flatMap(clause -> clause.reads().stream())
                .anyMatch(read -> read.predicate().equals(Actor.HELD));
    }

    /** The shapes of what the sets hold or insert. */
    List<Shape> outputs() {
        return clauses.stream()
                .flatMap(clause -> clause.writes().stream())
                .filter(write -> write.action() != Action.DELETE)
                .map(Clause.Write::shape)
                .distinct()
                .toList();
    }

    /** Whether no rule outside the slice could write the atom. */
    boolean decides(Value.Function atom) {
        return allWriters.stream()
                .noneMatch(writer -> writer.shape().matches(atom) && !clauses.contains(writer.clause()));
    }
}
