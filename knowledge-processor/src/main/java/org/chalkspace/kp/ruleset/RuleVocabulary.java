package org.chalkspace.kp.ruleset;

import static java.util.stream.Collectors.toUnmodifiableMap;
import static java.util.stream.Collectors.toUnmodifiableSet;

import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.solver.reify.Kind;
import org.chalkspace.solver.reify.Part;

/** The terms of {@code ontologies/rule.ttl}. */
public final class RuleVocabulary {
    static final String NAMESPACE = "urn:chalkspace:rule#";

    /** Stands in for {@code rdf:type}, so that the predicates alone tell rule sets from other data. */
    static final Term.Iri KIND = term("kind");

    static final Term.Iri POSITION = term("position");
    public static final Term.Iri NAME = term("name");
    static final Term.Iri FORMAT = term("format");
    static final Term.Iri HASH = term("hash");
    static final Term.Iri ALLOW = term("allow");

    static final Map<Term, Part> PARTS =
            Stream.of(Part.values()).collect(toUnmodifiableMap(RuleVocabulary::property, part -> part));
    static final Map<Term, Kind> KINDS =
            Stream.of(Kind.values()).collect(toUnmodifiableMap(RuleVocabulary::type, kind -> kind));

    static final Set<Term> PROPERTIES = Stream.concat(
                    Stream.of(KIND, POSITION, NAME, FORMAT, HASH, ALLOW), PARTS.keySet().stream())
            .collect(toUnmodifiableSet());

    /** These match every triple of every rule set. */
    public static final Set<Pattern> PATTERNS = PROPERTIES.stream()
            .map(property -> new Pattern(null, property, null))
            .collect(toUnmodifiableSet());

    private RuleVocabulary() {}

    static Term.Iri property(Part part) {
        return term(part.property());
    }

    static Term.Iri type(Kind kind) {
        return term(kind.className());
    }

    private static Term.Iri term(String localName) {
        return new Term.Iri(NAMESPACE + localName);
    }
}
