package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Signature;

/** Raises the questions that the text of the rules leaves open. Where there is none, no board shows a fault. */
final class Questions {
    /** Rules that two sets have for the same triples are searched together. */
    private record Topic(Actor one, Actor other, Shape shape) {}

    private Questions() {}

    static List<Question> conflicts(Dependencies dependencies) {
        Map<Topic, Set<Clause>> topics = new LinkedHashMap<>();
        for (Dependencies.Writer inserter : writers(dependencies, Set.of(Action.INSERT))) {
            for (Dependencies.Writer deleter : writers(dependencies, Set.of(Action.DELETE))) {
                if (!inserter.actor().equals(deleter.actor())
                        && inserter.shape().overlaps(deleter.shape())) {
                    add(topics, inserter, deleter, inserter.shape().meet(deleter.shape()));
                }
            }
        }
        List<Question> questions = new ArrayList<>();
        topics.forEach((topic, roots) ->
                questions.add(new Conflict(topic.one(), topic.other(), topic.shape(), List.copyOf(roots))));
        return questions;
    }

    static List<Question> clashes(Dependencies dependencies, Vocabulary vocabulary) {
        Map<Topic, Set<Clause>> topics = new LinkedHashMap<>();
        List<Dependencies.Writer> writers = writers(dependencies, Set.of(Action.HOLD, Action.INSERT));
        for (int i = 0; i < writers.size(); i++) {
            Dependencies.Writer one = writers.get(i);
            Shape slot = one.shape().withAnyObject();
            for (Dependencies.Writer other : writers.subList(i, writers.size())) {
                if (!one.actor().equals(other.actor()) && slot.overlaps(other.shape()) && mayDiffer(one, other)) {
                    vocabulary
                            .functional(slot.meet(other.shape().withAnyObject()))
                            .forEach(shape -> add(topics, one, other, shape));
                }
            }
        }
        List<Question> questions = new ArrayList<>();
        topics.forEach((topic, roots) ->
                questions.add(new Clash(topic.one(), topic.other(), topic.shape(), List.copyOf(roots))));
        return questions;
    }

    /** Each comes after those whose rules it depends on. */
    static List<Loop> loops(Dependencies dependencies) {
        return dependencies.cycles().stream()
                .map(Loop::new)
                .filter(loop -> loop.isPossible(dependencies))
                .toList();
    }

    /**
     * One question for each name that the properties have.
     *
     * @throws ProgramException if a rule will not do as a property
     */
    static List<Question> properties(Actor observer) {
        requireProperties(observer);
        List<Question> questions = new ArrayList<>();
        names(observer, Machine.NEVER).forEach(name -> questions.add(new Never(deriving(observer, name))));
        for (Shape name : names(observer, Machine.AFTER)) {
            List<Clause> roots = new ArrayList<>(deriving(observer, name));
            roots.addAll(deriving(observer, name.as(Machine.REACHABLE)));
            questions.add(new Reachable(roots));
        }
        return questions;
    }

    static List<Clause> deriving(Actor actor, Shape shape) {
        return actor.clauses().stream()
                .filter(clause -> clause.derives().stream().anyMatch(shape::overlaps))
                .toList();
    }

    private static void requireProperties(Actor observer) {
        Safety.require(observer.party().normal().rules());
        for (Clause clause : observer.clauses()) {
            if (clause.rule().head() instanceof Head.None) {
                throw refusal(
                        clause, "a property cannot be a constraint", "Derive never(\"a name\") or impossible instead.");
            }
            for (Shape head : clause.derives()) {
                Signature partner = head.predicate().equals(Machine.AFTER) ? Machine.REACHABLE : Machine.AFTER;
                if (Set.of(Machine.AFTER, Machine.REACHABLE).contains(head.predicate())
                        && deriving(observer, head.as(partner)).isEmpty()) {
                    throw refusal(clause, "no rule derives " + partner + " with this name", "The two come as a pair.");
                }
            }
        }
        if (observer.chooses()) {
            throw new RefusedException(
                    "properties must have one answer on each board: use no choice and no cycle through not");
        }
        boolean silent = Machine.VERDICTS.stream()
                .allMatch(verdict -> names(observer, verdict).isEmpty());
        if (silent && !observer.clauses().isEmpty()) {
            throw new RefusedException("the properties derive none of never/1, after/1, reachable/1 and impossible/0");
        }
    }

    private static ProgramException refusal(Clause clause, String cause, String hint) {
        return new ProgramException(
                Diagnostic.error(clause.rule().origin().span(), cause).withHint(hint));
    }

    private static List<Shape> names(Actor observer, Signature verdict) {
        return observer.clauses().stream()
                .flatMap(clause -> clause.derives().stream())
                .filter(head -> head.predicate().equals(verdict))
                .distinct()
                .toList();
    }

    private static List<Dependencies.Writer> writers(Dependencies dependencies, Set<Action> actions) {
        return dependencies.writers().stream()
                .filter(writer -> writer.shape().isTriple() && actions.contains(writer.action()))
                .toList();
    }

    private static boolean mayDiffer(Dependencies.Writer one, Dependencies.Writer other) {
        Optional<Value> object = one.shape().arguments().get(Shape.OBJECT);
        return object.isEmpty() || !object.equals(other.shape().arguments().get(Shape.OBJECT));
    }

    private static void add(
            Map<Topic, Set<Clause>> topics, Dependencies.Writer one, Dependencies.Writer other, Shape shape) {
        topics.computeIfAbsent(new Topic(one.actor(), other.actor(), shape), key -> new LinkedHashSet<>())
                .addAll(List.of(one.clause(), other.clause()));
    }
}
