package org.chalkspace.simulations.scenario;

import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/** A triple of a script, in which {@link #ANY} stands for each {@code _}. Like a rule, it matches by value. */
record Shape(Triple triple) {
    static final Term.Iri ANY = new Term.Iri("urn:chalkspace:core#any");

    boolean hasWildcard() {
        return triple.subject().equals(ANY)
                || triple.predicate().equals(ANY)
                || triple.object().equals(ANY);
    }

    boolean hasBlankNode() {
        return triple.subject() instanceof Term.Blank || triple.object() instanceof Term.Blank;
    }

    /** A pattern for at least the triples that match. */
    Pattern pattern() {
        Term object = triple.object() instanceof Term.Literal ? null : fixed(triple.object());
        return new Pattern(fixed(triple.subject()), fixed(triple.predicate()), object);
    }

    boolean matches(Triple other) {
        return pattern().matches(other)
                && (triple.object().equals(ANY) || Values.of(triple.object()).equals(Values.of(other.object())));
    }

    String describe(Prefixes prefixes) {
        return String.join(
                " ",
                describe(triple.subject(), prefixes),
                describe(triple.predicate(), prefixes),
                describe(triple.object(), prefixes));
    }

    private static String describe(Term term, Prefixes prefixes) {
        return term.equals(ANY) ? "_" : prefixes.shorten(term);
    }

    private static @Nullable Term fixed(Term term) {
        return term.equals(ANY) ? null : term;
    }
}
