package org.chalkspace.solver.rewrite;

import java.util.List;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Statement;

/** A rule in normal form, and the user's statement that it came from. */
public record NormalRule(Rule rule, Statement origin) {
    public Head head() {
        return rule.head();
    }

    public List<Literal> body() {
        return rule.body();
    }

    @Override
    public String toString() {
        return rule.toString();
    }
}
