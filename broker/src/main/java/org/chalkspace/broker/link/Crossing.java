package org.chalkspace.broker.link;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.provenance.Route;

/**
 * What becomes of assertions on the way from one space to another.
 *
 * <p>A copy carries the route that it took, as part of its key, and never enters a space that is on it. So every copy
 * rests on a chain that ends at the original, and links in any shape can neither loop nor hold each other's copies up.
 *
 * @param secured whether both spaces are. Only then does a copy keep its signature, for the target's client to see that
 *     its owner signed, and to vouch for that in its own.
 */
record Crossing(String from, String fromId, String to, boolean secured) {

    /** The copy, unless the assertion has come from the target or through it, or out of an envelope. */
    Optional<Assertion> copy(Assertion original) {
        if (original.isSealed()
                || original.route().stream().anyMatch(hop -> Route.space(hop).equals(to))) {
            return Optional.empty();
        }
        List<String> route = new ArrayList<>(original.route());
        route.add(Route.hop(from, fromId));
        Set<String> allow = original.allow();
        Lineage lineage = original.lineage();
        return Optional.of(new Assertion(
                original.triple(),
                new Party(
                        rename(original.owner().name()),
                        renameAll(original.owner().tags())),
                original.time(),
                original.held(),
                allow == null ? null : renameAll(allow),
                original.expiry(),
                lineage == null ? null : lineage.renamed(this::rename),
                secured ? original.signature() : null,
                route));
    }

    /** What makes the target follow a change of the source. */
    List<Operation> follow(Change change) {
        List<Operation> operations = new ArrayList<>();
        change.removed()
                .forEach(gone -> copy(gone).ifPresent(copy -> operations.add(new Operation.Remove(copy.key()))));
        change.added().forEach(come -> copy(come).ifPresent(copy -> operations.add(new Operation.Copy(copy))));
        return operations;
    }

    /** What makes the target's copies equal to the source, whatever they are now. */
    List<Operation> reconcile(Snapshot source, Snapshot target) {
        Map<Assertion.Key, Assertion> unmatched = new HashMap<>();
        for (Assertion assertion : target.assertions()) {
            List<String> route = assertion.route();
            if (!route.isEmpty() && Route.space(route.get(route.size() - 1)).equals(from)) {
                unmatched.put(assertion.key(), assertion.withSignature(null));
            }
        }
        List<Operation> operations = new ArrayList<>();
        for (Assertion original : source.assertions()) {
            copy(original)
                    .filter(copy -> !copy.withSignature(null).equals(unmatched.remove(copy.key())))
                    .ifPresent(copy -> operations.add(new Operation.Copy(copy)));
        }
        unmatched.keySet().forEach(key -> operations.add(new Operation.Remove(key)));
        return operations;
    }

    private String rename(String name) {
        return Route.rename(name, from, to);
    }

    private Set<String> renameAll(Set<String> names) {
        return names.stream().map(this::rename).collect(Collectors.toSet());
    }
}
