package org.chalkspace.kp.policy;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.kp.lineage.Sources;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.signature.Voice;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/** An assertion as a policy knows it. */
final class Entry {
    static final String ID = "assertion";

    /** The predicates that {@link #describe} gives. */
    static final List<Signature> PREDICATES = List.of(
            Policy.FACT,
            new Signature("owner", 2),
            new Signature("time", 2),
            new Signature("prov", 2),
            new Signature("signed", 1),
            new Signature("contributor", 2));

    final long number;
    final Fact fact;
    final Assertion assertion;
    boolean denied;
    boolean tooOld;

    Entry(long number, Fact fact, Assertion assertion) {
        this.number = number;
        this.fact = fact;
        this.assertion = assertion;
    }

    Value id() {
        return new Value.Function(ID, new Value.Int(number));
    }

    /** The facts that describe it. */
    List<Value.Function> describe() {
        Value id = id();
        List<Value.Function> facts = new ArrayList<>();
        facts.add(new Value.Function(Policy.FACT.name(), id, fact.subject(), fact.predicate(), fact.object()));
        facts.add(
                new Value.Function("owner", id, new Value.Str(assertion.owner().name())));
        facts.add(new Value.Function("time", id, new Value.Int(assertion.time().getEpochSecond())));
        assertion.owner().tags().forEach(tag -> facts.add(new Value.Function("prov", id, new Value.Str(tag))));
        if (assertion.signature() != null && Voice.ownerSigned(assertion)) {
            facts.add(new Value.Function("signed", id));
        }
        Sources.contributorsOf(assertion)
                .forEach(name -> facts.add(new Value.Function("contributor", id, new Value.Str(name))));
        return facts;
    }
}
