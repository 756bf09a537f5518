package org.chalkspace.solver.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Signature;
import org.junit.jupiter.api.Test;

class DependencyGraphTest {
    @Test
    void componentsFollowWhatTheyReadAndKnowHowTheyRecurse() {
        DependencyGraph graph =
                DependencyGraph.of(Rewriter.rewrite(Parser.parse("""
                        :- won(1).
                        won(X) :- reach(X,Y), not won(Y).
                        reach(X,Z) :- reach(X,Y), edge(Y,Z).
                        reach(X,Y) :- edge(X,Y).
                        """)).rules());

        assertThat(graph.components())
                .extracting(part ->
                        List.of(part.predicates().toString(), part.rules().size(), part.recursive(), part.stratified()))
                .containsExactly(
                        List.of("[edge/2]", 0, false, true),
                        List.of("[reach/2]", 2, true, true),
                        List.of("[won/1]", 1, true, false),
                        List.of("[]", 1, false, true));
        assertThat(graph.indexOf(new Signature("won", 1))).isEqualTo(2);
    }
}
