package org.chalkspace.solver.external;

import java.util.List;
import java.util.Set;
import org.chalkspace.solver.Value;

/** What is known of a source's tuples. One in neither set is false. */
public record Reply(Set<List<Value>> certain, Set<List<Value>> unknown) {
    /** {@link Oracle#TRUE}, {@link Oracle#FALSE} or {@link Oracle#UNKNOWN}. */
    public byte truthOf(List<Value> tuple) {
        return certain.contains(tuple) ? Oracle.TRUE : unknown.contains(tuple) ? Oracle.UNKNOWN : Oracle.FALSE;
    }
}
