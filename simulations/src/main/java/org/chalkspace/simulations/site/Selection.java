package org.chalkspace.simulations.site;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.kp.ruleset.RuleVocabulary;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;

/** What {@code --rules} and {@code --facts} tell a link to copy. With neither, that is everything. */
public record Selection(boolean rules, List<String> predicates) {
    public Selection {
        predicates = List.copyOf(predicates);
    }

    public Set<Pattern> patterns(Prefixes prefixes) {
        Set<Pattern> patterns = new HashSet<>(rules ? RuleVocabulary.PATTERNS : Set.of());
        for (String text : predicates) {
            if (text.equals("_")) {
                patterns.add(Pattern.ANY);
            } else if (prefixes.parse(text) instanceof Term.Iri predicate) {
                patterns.add(new Pattern(null, predicate, null));
            } else {
                throw new RefusedException("--facts takes a predicate, and " + text + " is not an IRI");
            }
        }
        return patterns.isEmpty() ? Set.of(Pattern.ANY) : patterns;
    }
}
