package org.chalkspace.solver.fuzzy;

import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Statement;

/** The answer sets of a ground fuzzy program, one by one. There may be infinitely many. */
public interface FuzzyAnswers extends AutoCloseable {
    /** What a search came to. */
    sealed interface Finding {}

    /**
     * An answer set that differs from all before it.
     *
     * @param degrees a number for each shown value whose degree is above 0
     * @param last whether it is known that no other follows
     */
    record Found(Map<Value, Value> degrees, boolean last) implements Finding {}

    /** There is no further answer set. If there was none at all, these statements are to blame. */
    record Exhausted(List<Statement> conflict) implements Finding {}

    /** The method cannot tell whether there is a further one. */
    record Undecided(Diagnostic reason) implements Finding {}

    /** The options said to stop. */
    record Stopped() implements Finding {}

    /** It is called again only after a {@link Found} that is not the last. */
    Finding next();

    /** The size of the problem, and the work so far. */
    Map<String, Number> statistics();

    @Override
    void close();
}
