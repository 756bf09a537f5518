package org.chalkspace.kp.step;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import org.chalkspace.kp.policy.Blame;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.kp.policy.Guests;
import org.chalkspace.kp.reason.Reasoner;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Finds the guests that spoilt a step, and puts them in quarantine. */
final class Doorkeeper {
    private final List<Guest> invited;
    private final Guests guests;
    private final Reasoner reasoner;
    private final Health health;
    private final BiFunction<List<Guest>, Instant, Step> trial;
    private @Nullable Diagnostic investigatedCall;

    /** The rules of a slow search that the guests were cleared of, which takes solving the board again without them. */
    private Set<Statement> slowByItself = Set.of();

    /** The trial solves the board afresh with just some of the guests. */
    Doorkeeper(
            List<Guest> invited,
            Guests guests,
            Reasoner reasoner,
            Health health,
            BiFunction<List<Guest>, Instant, Step> trial) {
        this.invited = invited;
        this.guests = guests;
        this.reasoner = reasoner;
        this.health = health;
        this.trial = trial;
    }

    /** Returns whether the step put a guest in quarantine. */
    boolean expelCulprits(Step step, Instant now) {
        if (step instanceof Step.Solved solved) {
            List<Value.Function> trespasses = solved.added().stream()
                    .filter(atom -> Signature.of(atom).equals(Guest.TRESPASSES))
                    .toList();
            trespasses.forEach(trespass -> guests.quarantine(trespass, now));
            if (!trespasses.isEmpty()) {
                return true;
            }
        }
        if (Blame.isSound(step)) {
            slowByItself = Set.of();
        }
        if (Blame.isAsBefore(step, slowByItself) || health.isStopping() || isFaultOfSource(step, now)) {
            return false;
        }
        Map<RuleSetName, String> culprits = Blame.assign(step, invited, some -> trial.apply(some, now));
        culprits.forEach((set, reason) -> guests.quarantine(set, reason, now));
        slowByItself = step instanceof Step.Solved solved ? solved.unproved() : Set.of();
        return !culprits.isEmpty();
    }

    /** Whether a call failed that has been looked into before, or that succeeds when it is made again. */
    private boolean isFaultOfSource(Step step, Instant now) {
        if (!(step instanceof Step.Failed failed && reasoner.failedCalls().contains(failed.cause()))) {
            investigatedCall = null;
            return false;
        }
        boolean known = failed.cause().equals(investigatedCall);
        investigatedCall = failed.cause();
        return known || !(trial.apply(invited, now) instanceof Step.Failed);
    }
}
