package org.chalkspace.broker.state;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.broker.store.TermCache;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Transaction;

/** What the operations of one transaction mean, and who may use them. */
final class Operations {
    private final Identity caller;
    private final Transaction transaction;
    private final Instant time;
    private final TermCache terms;
    private final Set<Pattern> replaced = new HashSet<>();

    Operations(Identity caller, Transaction transaction, Instant time, TermCache terms) {
        this.caller = caller;
        this.transaction = transaction;
        this.time = time;
        this.terms = terms;
    }

    /** Why the transaction must not be applied, if there is a reason. */
    Optional<String> objection() {
        for (Operation operation : transaction.operations()) {
            if ((operation instanceof Operation.Hold || operation instanceof Operation.Release) && !isLeased()) {
                return Optional.of("holding and releasing need a lease");
            }
            if (operation instanceof Operation.Remove remove && !caller.isSteward() && !isOwn(remove.key(), false)) {
                return Optional.of("only a steward can remove what others assert");
            }
            if (operation instanceof Operation.Copy copy
                    && (!caller.isSteward() || copy.assertion().route().isEmpty())) {
                return Optional.of("a copy must come from a steward, and name the space that it is from");
            }
        }
        return Optional.empty();
    }

    void applyTo(Edit edit) {
        for (Operation operation : transaction.operations()) {
            apply(operation, edit);
        }
    }

    private void apply(Operation operation, Edit edit) {
        if (operation instanceof Operation.Replace replace) {
            Pattern values = Footprint.reach(replace);
            if (replaced.add(values)) {
                edit.removeAll(values, old -> isOwn(old.key(), false) && !edit.hasTouched(old));
            }
            edit.overwrite(assertion(replace));
        } else if (operation instanceof Operation.Asserting asserting) {
            edit.put(assertion(asserting));
        } else if (operation instanceof Operation.Copy copy) {
            edit.overwrite(
                    copy.assertion().withTriple(terms.share(copy.assertion().triple())));
        } else {
            edit.removeAll(Footprint.reach(operation), old -> removes(operation, old.key()));
        }
    }

    private boolean removes(Operation operation, Assertion.Key key) {
        if (operation instanceof Operation.Remove remove) {
            return key.equals(remove.key());
        }
        if (operation instanceof Operation.Delete && caller.isSteward()) {
            return !(key.held() && isLeased());
        }
        return isOwn(key, operation instanceof Operation.Release);
    }

    private Assertion assertion(Operation.Asserting operation) {
        Attributes attributes = operation.attributes();
        Duration ttl = attributes.ttl();
        return new Assertion(
                terms.share(operation.triple()),
                caller.party(),
                time,
                operation instanceof Operation.Hold,
                attributes.allow(),
                ttl == null ? null : time.plusMillis(ttl.toMillis()),
                attributes.lineage(),
                attributes.signature(),
                List.of());
    }

    private boolean isOwn(Assertion.Key key, boolean held) {
        return key.held() == held
                && key.route().isEmpty()
                && key.owner().equals(caller.party().name());
    }

    private boolean isLeased() {
        return transaction.leaseToken() != 0;
    }
}
