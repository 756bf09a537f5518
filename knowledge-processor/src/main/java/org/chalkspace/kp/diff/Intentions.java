package org.chalkspace.kp.diff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Triple;

/**
 * The actions of the latest answer, set against the replica. A fact is compared again only when its actions or its
 * assertions have changed, so a plan costs what the change costs.
 */
public final class Intentions {
    private final Replica replica;
    private final Map<Fact, List<Action>> actions = new HashMap<>();
    private Set<Fact> doubtful = new LinkedHashSet<>();

    private record Action(Verb verb, Triple triple) {}

    public Intentions(Replica replica) {
        this.replica = replica;
    }

    public void add(Verb verb, Triple triple, Fact fact) {
        actions.computeIfAbsent(fact, unused -> new ArrayList<>(1)).add(new Action(verb, triple));
        doubtful.add(fact);
    }

    public void remove(Verb verb, Triple triple, Fact fact) {
        List<Action> all = actions.get(fact);
        if (all != null && all.remove(new Action(verb, triple)) && all.isEmpty()) {
            actions.remove(fact);
        }
        doubtful.add(fact);
    }

    /** The fact's assertions have changed, or a plan that had it was not committed. */
    public void recheck(Fact fact) {
        if (actions.containsKey(fact) || replica.isHeldHere(fact)) {
            doubtful.add(fact);
        }
    }

    /** The writes that would make the board agree with the actions. They count as done unless they are rechecked. */
    public Plan plan() {
        List<Operation> operations = new ArrayList<>();
        List<Fact> facts = new ArrayList<>();
        for (Fact fact : doubtful) {
            int before = operations.size();
            planHolds(fact, operations);
            planEdits(fact, operations);
            if (operations.size() > before) {
                facts.add(fact);
            }
        }
        // Clearing would cost as much as the largest step so far.
        doubtful = new LinkedHashSet<>();
        return new Plan(operations, facts);
    }

    private void planHolds(Fact fact, List<Operation> operations) {
        Set<Triple> missing = triples(fact, Verb.HOLD);
        for (Assertion assertion : replica.assertionsOf(fact)) {
            if (replica.isHeldHere(assertion) && !missing.remove(assertion.triple())) {
                operations.add(new Operation.Release(assertion.triple()));
            }
        }
        missing.forEach(triple -> operations.add(new Operation.Hold(triple, Attributes.NONE)));
    }

    /** An insert wins over a delete. */
    private void planEdits(Fact fact, List<Operation> operations) {
        Set<Triple> inserts = triples(fact, Verb.INSERT);
        if (!inserts.isEmpty()) {
            if (!replica.isInsertedHere(fact)) {
                inserts.forEach(triple -> operations.add(new Operation.Put(triple, Attributes.NONE)));
            }
        } else if (!triples(fact, Verb.DELETE).isEmpty()) {
            replica.assertionsOf(fact).stream()
                    .filter(assertion -> !assertion.held())
                    .map(Assertion::triple)
                    .distinct()
                    .forEach(form -> operations.add(new Operation.Delete(form)));
        }
    }

    private Set<Triple> triples(Fact fact, Verb verb) {
        Set<Triple> triples = new LinkedHashSet<>();
        for (Action action : actions.getOrDefault(fact, List.of())) {
            if (action.verb() == verb) {
                triples.add(action.triple());
            }
        }
        return triples;
    }
}
