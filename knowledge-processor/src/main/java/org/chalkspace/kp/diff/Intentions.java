package org.chalkspace.kp.diff;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chalkspace.kp.lineage.Revision;
import org.chalkspace.kp.lineage.Verdict;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.reason.Action;
import org.chalkspace.kp.seal.Sealing;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/**
 * The actions of the latest answer, set against the replica. A fact is compared again only when its actions, their
 * lineage or its assertions have changed, so a plan costs what the change costs.
 */
public final class Intentions {
    private final Replica replica;
    private final Sealing sealing;
    private final Function<Value.Function, Verdict> judge;
    private final Map<Fact, List<Action>> actions = new HashMap<>();
    private final Map<Value.Function, Judged> verdicts = new HashMap<>();
    private final Map<Value.Function, String> withheld = new LinkedHashMap<>();
    private final Set<Value.Function> partlyDropped = new LinkedHashSet<>();
    private Set<Fact> doubtful = new LinkedHashSet<>();

    /** The lineage is null if the action is withheld. */
    private record Judged(Fact fact, @Nullable Lineage lineage) {}

    /** {@code judge} gives the verdict on an action of the latest answer. */
    public Intentions(Replica replica, Sealing sealing, Function<Value.Function, Verdict> judge) {
        this.sealing = sealing;
        this.replica = replica;
        this.judge = judge;
    }

    public void add(Action action) {
        actions.computeIfAbsent(action.fact(), unused -> new ArrayList<>(1)).add(action);
        doubtful.add(action.fact());
    }

    public void remove(Action action) {
        List<Action> all = actions.get(action.fact());
        if (all != null && all.remove(action) && all.isEmpty()) {
            actions.remove(action.fact());
        }
        rejudge(action.atom());
        doubtful.add(action.fact());
    }

    /** The fact's assertions have changed, or a plan that had it was not committed. */
    public void recheck(Fact fact) {
        if (actions.containsKey(fact) || replica.isHeldHere(fact)) {
            doubtful.add(fact);
        }
    }

    /** Whether the results with these predicates are secret may have changed. */
    public void recheck(Predicate<Value> predicates) {
        actions.keySet().stream()
                .filter(fact -> predicates.test(fact.predicate()))
                .forEach(doubtful::add);
    }

    /** What the atom rests on may have changed. */
    public void rejudge(Value.Function atom) {
        Judged judged = verdicts.remove(atom);
        if (judged != null) {
            withheld.remove(atom);
            partlyDropped.remove(atom);
            doubtful.add(judged.fact());
        }
    }

    /** The actions that are left out, each with the reason. */
    public Map<Value.Function, String> withheld() {
        return Collections.unmodifiableMap(withheld);
    }

    /** The actions that stand, though some of their derivations are inadmissible. */
    public Set<Value.Function> partlyDropped() {
        return Collections.unmodifiableSet(partlyDropped);
    }

    /** The writes that would make the board agree with the actions. They count as done unless they are rechecked. */
    public Plan plan() {
        List<Operation> operations = new ArrayList<>();
        List<Fact> facts = new ArrayList<>();
        Set<Fact> compared = doubtful;
        // Clearing would cost as much as the largest step so far. Judging may add to the new set.
        doubtful = new LinkedHashSet<>();
        sealing.beginPlan();
        for (Fact fact : compared) {
            sealing.forget(fact);
            int before = operations.size();
            planHolds(fact, operations);
            planEdits(fact, operations);
            if (operations.size() > before) {
                facts.add(fact);
            }
        }
        if (operations.isEmpty() && !doubtful.isEmpty()) {
            return plan();
        }
        sealing.finishPlan(operations);
        return new Plan(operations, facts);
    }

    private void planHolds(Fact fact, List<Operation> operations) {
        Map<Triple, Lineage> missing = sealing.plan(Verb.HOLD, fact, results(fact, Verb.HOLD), operations);
        for (Assertion assertion : replica.assertionsOf(fact)) {
            if (!replica.isHeldHere(assertion)) {
                continue;
            }
            Lineage lineage = missing.get(assertion.triple());
            if (lineage == null) {
                operations.add(new Operation.Release(assertion.triple()));
            } else if (Revision.of(assertion, lineage).isEmpty()) {
                missing.remove(assertion.triple());
            }
        }
        missing.forEach(
                (triple, lineage) -> operations.add(new Operation.Hold(triple, Attributes.NONE.withLineage(lineage))));
    }

    /** An insert wins over a delete. */
    private void planEdits(Fact fact, List<Operation> operations) {
        Map<Triple, Lineage> all = results(fact, Verb.INSERT);
        if (all.isEmpty()) {
            planDeletes(fact, operations);
        }
        Map<Triple, Lineage> inserts = sealing.plan(Verb.INSERT, fact, all, operations);
        if (inserts.isEmpty()) {
            return;
        }
        Optional<Assertion> inserted = replica.assertionsOf(fact).stream()
                .filter(replica::isInsertedHere)
                .findFirst();
        Lineage first = inserts.values().iterator().next();
        if (inserted.isEmpty()) {
            inserts.forEach((triple, lineage) ->
                    operations.add(new Operation.Put(triple, Attributes.NONE.withLineage(lineage))));
        } else {
            Revision.of(inserted.get(), first)
                    .ifPresent(revised -> operations.add(
                            new Operation.Put(inserted.get().triple(), Attributes.NONE.withLineage(revised))));
        }
    }

    private void planDeletes(Fact fact, List<Operation> operations) {
        Set<Operation> deletes = new LinkedHashSet<>();
        for (Action action : actionsOf(fact, Verb.DELETE)) {
            for (Assertion assertion : replica.assertionsOf(fact)) {
                Lineage cause = action.deletes(assertion) ? lineageOf(action) : null;
                if (cause != null && sealing.mayDelete(fact, cause, assertion)) {
                    deletes.add(
                            action.onlyOf() == null && !assertion.isSealed()
                                    ? new Operation.Delete(assertion.triple())
                                    : new Operation.Remove(assertion.key()));
                }
            }
            List<Operation> ownEnvelopes = action.onlyOf() == null ? sealing.removals(action.triple()) : List.of();
            if (!ownEnvelopes.isEmpty() && lineageOf(action) != null) {
                deletes.addAll(ownEnvelopes);
            }
        }
        operations.addAll(deletes);
    }

    private List<Action> actionsOf(Fact fact, Verb verb) {
        return actions.getOrDefault(fact, List.of()).stream()
                .filter(action -> action.verb() == verb)
                .toList();
    }

    /** The triples that the verb may write, each with its lineage. */
    private Map<Triple, Lineage> results(Fact fact, Verb verb) {
        Map<Triple, Lineage> results = new LinkedHashMap<>();
        for (Action action : actionsOf(fact, verb)) {
            Lineage lineage = lineageOf(action);
            if (lineage != null) {
                results.putIfAbsent(action.triple(), lineage);
            }
        }
        return results;
    }

    private @Nullable Lineage lineageOf(Action action) {
        Judged judged = verdicts.get(action.atom());
        if (judged == null) {
            Verdict verdict = judge.apply(action.atom());
            if (verdict instanceof Verdict.Admitted admitted) {
                judged = new Judged(action.fact(), admitted.lineage());
                if (admitted.droppedSome()) {
                    partlyDropped.add(action.atom());
                }
            } else {
                judged = new Judged(action.fact(), null);
                withheld.put(action.atom(), ((Verdict.Withheld) verdict).reason());
            }
            verdicts.put(action.atom(), judged);
        }
        return judged.lineage();
    }
}
