package org.chalkspace.simulations.faults;

import java.util.Collection;
import java.util.Set;
import java.util.stream.Collectors;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/**
 * A triple of the fault test's board. A writer's nth write sets its {@code last} to n and adds the {@code ticket} n. The
 * KP deletes tickets, and adds their number to the {@code total}.
 */
record Fact(String subject, String predicate, long value) {
    static final String NAMESPACE = "urn:chalkspace:faults:";
    static final String LAST = "last";
    static final String TICKET = "ticket";
    static final String TOTAL = "total";

    static Set<Fact> allOf(Collection<Assertion> assertions) {
        return assertions.stream().map(assertion -> of(assertion.triple())).collect(Collectors.toUnmodifiableSet());
    }

    private static Fact of(Triple triple) {
        return new Fact(
                name(triple.subject()),
                name(triple.predicate()),
                Long.parseLong(((Term.Literal) triple.object()).text()));
    }

    private static String name(Term term) {
        return ((Term.Iri) term).iri().substring(NAMESPACE.length());
    }

    Triple triple() {
        return new Triple(
                new Term.Iri(NAMESPACE + subject), new Term.Iri(NAMESPACE + predicate), Term.Literal.of(value));
    }

    boolean is(String wanted) {
        return predicate.equals(wanted);
    }
}
