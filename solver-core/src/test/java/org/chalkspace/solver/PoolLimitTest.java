package org.chalkspace.solver;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.api.Test;

class PoolLimitTest {
    @Test
    void manyRulesWhosePoolsAreEachWithinTheLimitAreRefusedTogether() {
        String pool = "(" + "0;".repeat(499) + "0)";
        String program = ("p(" + pool + "," + pool + ").\n").repeat(1000);

        assertThatThrownBy(() -> Rewriter.rewrite(Parser.parse(program)))
                .hasMessageContainingAll(":9:1", "more than 2000000 rules");
    }
}
