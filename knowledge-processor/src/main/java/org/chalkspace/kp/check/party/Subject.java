package org.chalkspace.kp.check.party;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Program;

/**
 * All that a check is about.
 *
 * @param properties the user's {@code never/1}, {@code after/1}, {@code reachable/1} and {@code impossible/0}
 * @param metarules the user's rules for {@code finding/3}
 * @param functional the properties that are declared functional outside the sets
 * @param manyValued the properties of which the environment may give one subject several values
 */
public record Subject(
        List<Party> parties,
        Interface messages,
        Party properties,
        Program metarules,
        Set<Value> functional,
        Set<Value> manyValued) {
    public Subject {
        parties = List.copyOf(parties);
        functional = Set.copyOf(functional);
        manyValued = Set.copyOf(manyValued);
        Set<String> names = new HashSet<>();
        for (Party party : parties) {
            if (!names.add(party.name())) {
                throw new RefusedException(party + " is given twice");
            }
        }
    }

    public static Subject of(List<Party> parties) {
        Program nothing = new Program(List.of());
        return new Subject(parties, Interface.IMPLIED, new Party("properties", nothing), nothing, Set.of(), Set.of());
    }

    public Subject withMessages(Interface messages) {
        return new Subject(parties, messages, properties, metarules, functional, manyValued);
    }

    public Subject withProperties(Program program) {
        return new Subject(parties, messages, new Party(properties.name(), program), metarules, functional, manyValued);
    }

    public Subject withMetarules(Program metarules) {
        return new Subject(parties, messages, properties, metarules, functional, manyValued);
    }

    public Subject withFunctional(Set<Value> functional) {
        return new Subject(parties, messages, properties, metarules, functional, manyValued);
    }

    public Subject withManyValued(Set<Value> manyValued) {
        return new Subject(parties, messages, properties, metarules, functional, manyValued);
    }

    /** The ports of each party, and of the properties. */
    public Map<Party, Ports> ports() {
        return Ports.connect(parties, properties, messages);
    }

    public Prefixes prefixes() {
        return Party.prefixes(
                Stream.concat(parties.stream(), Stream.of(properties)).toList());
    }
}
