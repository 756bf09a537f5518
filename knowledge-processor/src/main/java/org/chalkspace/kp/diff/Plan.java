package org.chalkspace.kp.diff;

import java.util.List;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Operation;

/** The writes of one step, and the facts that they are about. */
public record Plan(List<Operation> operations, List<Fact> facts) {
    public static final Plan NOTHING = new Plan(List.of(), List.of());

    public boolean isEmpty() {
        return operations.isEmpty();
    }
}
