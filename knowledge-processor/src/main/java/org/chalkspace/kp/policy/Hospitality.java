package org.chalkspace.kp.policy;

import java.time.Duration;
import java.util.Set;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.jspecify.annotations.Nullable;

/**
 * What a KP's operator grants without a policy file.
 *
 * @param imports the foreign sets to run
 * @param accepted what any imported set may derive: names of the host's predicates, and IRIs that actions may write
 * @param allow the owners and tags whose facts the KP's own rules may use, or null for all
 * @param guestInstances the most ground instances that one foreign set may have
 * @param guestTime the longest that one foreign set may ground, or search alone, in a step
 * @param sources the external sources that a policy can let foreign sets call
 */
public record Hospitality(
        Set<RuleSetName> imports,
        Set<Value> accepted,
        @Nullable Set<String> allow,
        long guestInstances,
        Duration guestTime,
        Catalogue sources) {
    public Hospitality {
        imports = Set.copyOf(imports);
        accepted = Set.copyOf(accepted);
        allow = allow == null ? null : Set.copyOf(allow);
    }

    /** Reads {@code name}, {@code name/arity}, {@code <iri>}, or a name with a built-in prefix. */
    public static Value predicate(String text) {
        if (text.matches("-?_*[a-z][A-Za-z0-9_']*(/[0-9]+)?")) {
            return new Value.Str(text);
        }
        if (!text.contains(":")) {
            throw new RefusedException(text + " is neither the name of a predicate nor an <IRI>");
        }
        return Values.of(Prefixes.BUILT_IN.parse(text));
    }
}
