package org.chalkspace.kp.lineage;

import java.util.List;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Statement;

/** What the tracer has to know about the facts and rules of a session. */
public interface Origins {
    /** The assertions for which an atom was given as a fact. The time of day has none. */
    List<Assertion> behind(Value.Function given);

    Authorship of(Statement rule);

    /** An atom as its author would write it. */
    String print(Value.Function atom);
}
