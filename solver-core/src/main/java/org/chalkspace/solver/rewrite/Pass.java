package org.chalkspace.solver.rewrite;

import java.util.List;
import org.chalkspace.solver.syntax.Rule;

/** One step towards the normal form. */
interface Pass {
    /** Adds the rules that together mean what the given one does. */
    void apply(Rule rule, List<Rule> out);
}
