package org.chalkspace.solver.ground;

import java.util.List;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.TermTable;

/** The kinds of head that a compiled rule can have. */
final class Heads {
    private Heads() {}

    /** A head that evaluates some terms for each solution, and drops the instance if one is undefined. */
    private abstract static class Evaluated implements CompiledRule.Consequent, Join.Sink {
        final Workspace workspace;
        private final Pattern[] patterns;
        private final int[] terms;
        private final int atomCount;

        /** The first {@code atomCount} patterns are atoms that the head derives. */
        Evaluated(Workspace workspace, int atomCount, Pattern... patterns) {
            this.workspace = workspace;
            this.patterns = patterns;
            this.terms = new int[patterns.length];
            this.atomCount = atomCount;
        }

        abstract void conclude(int[] terms, IntList body);

        @Override
        public final void declare(Task.Dependencies dependencies) {
            for (int i = 0; i < atomCount; i++) {
                dependencies.derives(workspace.atoms.domain(((Pattern.Compound) patterns[i]).symbol));
            }
        }

        @Override
        public final void start(Scope scope, Fixpoint fixpoint, List<Goal> body) {
            new Query(scope, body, Pattern.variablesOf(patterns), this).start();
        }

        @Override
        public final void accept(int[] values, IntList body) {
            for (int i = 0; i < terms.length; i++) {
                terms[i] = patterns[i].evaluate(values);
                if (terms[i] == TermTable.NONE) {
                    return;
                }
            }
            conclude(terms, body);
        }
    }

    static CompiledRule.Consequent atoms(Workspace workspace, GroundProgram.Head kind, Pattern[] atoms) {
        return new Evaluated(workspace, atoms.length, atoms) {
            @Override
            void conclude(int[] terms, IntList body) {
                workspace.conclusions.rule(kind, terms, body);
            }
        };
    }

    static CompiledRule.Consequent cost(Workspace workspace, Pattern tuple, Span place) {
        return new Evaluated(workspace, 0, tuple) {
            @Override
            void conclude(int[] terms, IntList body) {
                workspace.objective.add(terms[0], body, place);
            }
        };
    }

    static CompiledRule.Consequent show(Workspace workspace, Pattern term) {
        return new Evaluated(workspace, 0, term) {
            @Override
            void conclude(int[] terms, IntList body) {
                workspace.shownTerms.add(terms[0], body);
            }
        };
    }

    /** The body only says which atoms are external; its literals are no condition. */
    static CompiledRule.Consequent external(Workspace workspace, Pattern atom, Pattern value, Span place) {
        return new Evaluated(workspace, 1, atom, value) {
            @Override
            void conclude(int[] terms, IntList body) {
                workspace.conclusions.external(terms[0], terms[1], place);
            }
        };
    }

    static CompiledRule.Consequent conditional(Workspace workspace, List<Element> elements, int[] globals) {
        return new CompiledRule.Consequent() {
            @Override
            public void declare(Task.Dependencies dependencies) {
                for (Element element : elements) {
                    dependencies.derives(workspace.atoms.domain(element.term().symbol));
                    for (Goal goal : element.condition()) {
                        goal.declareReads(dependencies);
                    }
                }
            }

            @Override
            public void start(Scope scope, Fixpoint fixpoint, List<Goal> body) {
                new ConditionalHead(scope, fixpoint, elements, globals).start(body);
            }
        };
    }
}
