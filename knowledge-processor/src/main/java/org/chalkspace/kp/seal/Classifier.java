package org.chalkspace.kp.seal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.observe.Interests;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Signature;

/** Tells which results of one version of the rules are secret, from the sealed facts in view and the rules' orders. */
public final class Classifier {
    private final List<NormalRule> rules;
    private final Replica replica;
    private final Orders orders = new Orders();
    private final Map<Value, Set<Fact>> sealedFacts = new HashMap<>();
    private Set<Value> analysed = Set.of();
    private Influence influence = Influence.NONE;
    private boolean hasMetSecrets;

    public Classifier(List<NormalRule> rules, Replica replica) {
        this.rules = rules;
        this.replica = replica;
    }

    /** The fact's assertions have changed. */
    public void touched(Fact fact) {
        if (replica.assertionsOf(fact).stream().anyMatch(Assertion::isSealed)) {
            sealedFacts
                    .computeIfAbsent(fact.predicate(), unused -> new HashSet<>())
                    .add(fact);
            hasMetSecrets = true;
        } else if (!sealedFacts.isEmpty()) {
            sealedFacts.computeIfPresent(
                    fact.predicate(), (predicate, all) -> all.remove(fact) && all.isEmpty() ? null : all);
        }
    }

    /** Takes in a change of the answer. If the atom is an order, returns the predicate that it is about. */
    public Optional<Value> order(Value.Function atom, boolean derived) {
        return Orders.PREDICATES.contains(Signature.of(atom)) ? orders.record(atom, derived) : Optional.empty();
    }

    /** Whether an action's triple is to be sealed by order of the rules. */
    public boolean isOrderedSealed(Value.Function action) {
        List<Value> parts = action.arguments();
        return orders.seal(parts.get(parts.size() - 2));
    }

    /** Follows the sealed facts through the rules. Returns whether that changes what they may sway. */
    public boolean review() {
        if (analysed.equals(sealedFacts.keySet())) {
            return false;
        }
        analysed = Set.copyOf(sealedFacts.keySet());
        influence = Influence.of(rules, analysed);
        return true;
    }

    /** An atom of {@code s/3} as the node may hear of it: with its predicate alone, if sealed facts may have shaped it. */
    public Value.Function discreet(Value.Function subscription) {
        Value predicate = subscription.arguments().get(1);
        return influence.reaches(Verb.SUBSCRIBE, predicate)
                ? new Value.Function(subscription.name(), Interests.ANY, predicate, Interests.ANY)
                : subscription;
    }

    Orders orders() {
        return orders;
    }

    /** Whether an action tells something of a sealed fact. */
    boolean restsOnSecrets(Verb verb, Fact fact, Lineage lineage) {
        return (hasMetSecrets || replica.holdsUnderSeal())
                && (influence.sways(verb, fact.predicate()) || Secrecy.isMarked(lineage));
    }
}
