package org.chalkspace.kp.check.party;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;

/**
 * The plain predicates that pass between one party and the others while they step. A message lasts while its sender
 * derives it. One that the sender also receives stays for good, since each side would hold up the other's copy anyway.
 */
public record Ports(Set<Signature> sent, Set<Signature> received) {
    private static final Set<String> BUILT_IN =
            Set.of("hold/3", "i/3", "d/3", "s/3", "held/3", "triple/3", "now/1", "clock/3");

    public Ports {
        sent = Set.copyOf(sent);
        received = Set.copyOf(received);
    }

    /**
     * Connects each party to the others. With no declaration, a party receives what it reads and never derives. The
     * observer only listens, and may hear any predicate.
     */
    public static Map<Party, Ports> connect(List<Party> parties, Party observer, Interface declared) {
        Map<Party, Set<Signature>> derived = new HashMap<>();
        parties.forEach(party -> derived.put(party, plain(party, DependencyGraph::derives)));
        Map<Party, Set<Signature>> received = new HashMap<>();
        for (Party party : Stream.concat(parties.stream(), Stream.of(observer)).toList()) {
            Set<Signature> own = plain(party, DependencyGraph::derives);
            Set<Signature> heard = plain(party, Ports::reads);
            boolean byDeclaration = declared.isDeclared() && !party.equals(observer);
            heard.removeIf(message -> byDeclaration ? !declared.declares(message) : own.contains(message));
            heard.retainAll(ofOthers(party, derived));
            received.put(party, heard);
        }
        Map<Party, Ports> ports = new HashMap<>();
        received.forEach((party, heard) -> {
            Set<Signature> sent = ofOthers(party, received);
            sent.retainAll(derived.getOrDefault(party, Set.of()));
            ports.put(party, new Ports(sent, heard));
        });
        return ports;
    }

    /** Whether the message stays once this party has sent it. */
    public boolean stays(Signature message) {
        return received.contains(message);
    }

    private static Set<Signature> ofOthers(Party party, Map<Party, Set<Signature>> predicates) {
        Set<Signature> all = new HashSet<>();
        predicates.forEach((other, its) -> all.addAll(other.equals(party) ? Set.of() : its));
        return all;
    }

    private static List<Signature> reads(Rule rule) {
        return DependencyGraph.reads(rule).stream()
                .map(DependencyGraph.Read::predicate)
                .toList();
    }

    private static Set<Signature> plain(Party party, Function<Rule, List<Signature>> predicates) {
        Set<Signature> found = new HashSet<>();
        party.normal().rules().forEach(rule -> found.addAll(predicates.apply(rule.rule())));
        found.removeIf(predicate -> predicate.isHidden()
                || predicate.iri().isPresent()
                || BUILT_IN.contains(predicate.name() + "/" + predicate.arity()));
        return found;
    }
}
