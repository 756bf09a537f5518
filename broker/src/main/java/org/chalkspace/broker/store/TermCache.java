package org.chalkspace.broker.store;

import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/** Lets assertions share one copy of the terms that recur, such as predicates and classes, in a fixed amount of memory. */
public final class TermCache {
    private static final int BITS = 16;
    private static final int LONGEST_LITERAL = 64;

    private final Term[] recent = new Term[1 << BITS];

    public Triple share(Triple triple) {
        return new Triple(share(triple.subject()), (Term.Iri) share(triple.predicate()), share(triple.object()));
    }

    private Term share(Term term) {
        if (term instanceof Term.Literal literal && literal.text().length() > LONGEST_LITERAL) {
            return term;
        }
        int slot = (term.hashCode() * 0x9E3779B1) >>> (Integer.SIZE - BITS);
        if (!term.equals(recent[slot])) {
            recent[slot] = term;
        }
        return recent[slot];
    }
}
