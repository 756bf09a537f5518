package org.chalkspace.kp.check.behaviour;

import java.util.List;
import java.util.Optional;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Ports;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Signature;

/** A party as something that steps: what it takes from outside, and what its atoms do there. */
final class Actor {
    static final Signature HELD = new Signature("held", 3);
    static final Signature NOW = new Signature("now", 1);
    static final Signature CLOCK = new Signature("clock", 3);

    private final Party party;
    private final Ports ports;
    private final boolean chooses;
    private final List<Clause> clauses;

    Actor(Party party, Ports ports) {
        List<NormalRule> rules = party.normal().rules().stream()
                .filter(rule -> !(rule.head() instanceof Head.Show))
                .toList();
        this.party = party;
        this.ports = ports;
        this.chooses = rules.stream().anyMatch(Actor::isChoice)
                || !DependencyGraph.of(rules).components().stream().allMatch(DependencyGraph.Component::stratified);
        this.clauses = rules.stream().map(rule -> new Clause(this, rule)).toList();
    }

    private static boolean isChoice(NormalRule rule) {
        Head head = rule.head();
        return head instanceof Head.Choice || head instanceof Head.Disjunction || head instanceof Head.External;
    }

    Party party() {
        return party;
    }

    String name() {
        return party.name();
    }

    List<Clause> clauses() {
        return clauses;
    }

    /** Whether one board can give it several answer sets. */
    boolean chooses() {
        return chooses;
    }

    boolean optimises() {
        return chooses && clauses.stream().anyMatch(clause -> clause.rule().head() instanceof Head.Cost);
    }

    /** What deriving an atom of this predicate does to the board, if anything. */
    Optional<Action> action(Signature predicate) {
        if (ports.sent().contains(predicate)) {
            return Optional.of(ports.stays(predicate) ? Action.INSERT : Action.HOLD);
        }
        return Action.of(predicate);
    }

    /** Whether atoms of this predicate come from the board, the clock or another party. */
    boolean senses(Signature predicate) {
        return predicate.equals(Signature.TRIPLE)
                || (predicate.iri().isPresent() && !predicate.negative())
                || predicate.equals(NOW)
                || predicate.equals(CLOCK)
                || ports.received().contains(predicate);
    }

    boolean exchanges(Signature predicate) {
        return ports.sent().contains(predicate) || ports.received().contains(predicate);
    }
}
