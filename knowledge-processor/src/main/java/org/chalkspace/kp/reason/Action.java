package org.chalkspace.kp.reason;

import java.util.List;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;
import org.jspecify.annotations.Nullable;

/**
 * An atom of the answer that holds, inserts or deletes a triple.
 *
 * @param onlyOf for a guest's delete, the one owner whose assertions it may remove
 */
public record Action(
        Value.Function atom,
        Verb verb,
        Triple triple,
        Fact fact,
        @Nullable String onlyOf) {

    public static Action of(Value.Function atom) throws NotRdfException {
        List<Value> parts = atom.arguments();
        if (Signature.of(atom).equals(Guest.DELETES)) {
            Triple triple = Values.triple(new Value.Function(atom.name(), parts.subList(1, parts.size())));
            return new Action(atom, Verb.DELETE, triple, Fact.of(triple), ((Value.Str) parts.get(0)).text());
        }
        Triple triple = Values.triple(atom);
        return new Action(atom, Verb.of(Signature.of(atom)).orElseThrow(), triple, Fact.of(triple), null);
    }

    /** Whether this, as a delete, removes the assertion. What a KP holds cannot be deleted by a rule. */
    public boolean deletes(Assertion assertion) {
        return !assertion.held()
                && (onlyOf == null
                        || (assertion.owner().name().equals(onlyOf)
                                && assertion.route().isEmpty()));
    }
}
