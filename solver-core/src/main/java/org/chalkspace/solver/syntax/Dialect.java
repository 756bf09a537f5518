package org.chalkspace.solver.syntax;

import java.util.List;

/** Which language a text is in. */
public enum Dialect {
    CRISP,
    /** Has degrees, t-norms, Gödel negation and bounds besides. */
    FUZZY;

    /** See {@link Parser#parse(List, Includes)}. */
    public Program parse(List<Source> sources, Includes includes) {
        return Parser.parse(sources, includes, Prefixes.BUILT_IN, this);
    }
}
