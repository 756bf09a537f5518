package org.chalkspace.solver.nogood;

import static org.chalkspace.solver.nogood.Literals.FALSE;
import static org.chalkspace.solver.nogood.Literals.TRUE;
import static org.chalkspace.solver.nogood.Literals.not;
import static org.chalkspace.solver.nogood.Literals.positive;

import java.util.Arrays;

/**
 * One round of simplification. Variables that unit propagation fixes become constants, literals that imply each other
 * through binary clauses become one, and the rest are numbered anew. The solutions stay the same, one for one.
 */
final class Simplification {
    private static final int UNSET = -1;

    private final Constraints source;
    private final Constraints result = new Constraints();
    private final boolean[] holds;
    private final int[] images;
    private final IntList clause = new IntList();

    Simplification(Constraints source) {
        this.source = source;
        holds = new boolean[2 * source.variableCount()];
        images = new int[source.variableCount()];
        holds[TRUE] = true;
        if (!propagateUnits() || !mergeEquivalents()) {
            Arrays.fill(images, TRUE);
            result.units().add(FALSE);
        } else if (!changedNothing()) {
            rewrite();
        }
    }

    private boolean changedNothing() {
        return result.variableCount() == source.variableCount()
                && result.units().isEmpty();
    }

    Constraints result() {
        return changedNothing() ? source : result;
    }

    /** The literal of the result that stands for each variable of the source. */
    int[] images() {
        return images;
    }

    private boolean propagateUnits() {
        if (source.units().isEmpty()) {
            return true;
        }
        Adjacency.Builder builder = new Adjacency.Builder();
        int[] notFalse = new int[source.clauseCount()];
        for (int c = 0; c < notFalse.length; c++) {
            notFalse[c] = source.end(c) - source.start(c);
            for (int i = source.start(c); i < source.end(c); i++) {
                builder.add(source.literal(i), c);
            }
        }
        Adjacency occurrences = builder.build(holds.length);
        IntList implied = new IntList();
        implied.addAll(source.units());
        while (!implied.isEmpty()) {
            int literal = implied.pop();
            if (holds[not(literal)]) {
                return false;
            }
            if (!holds[literal]) {
                holds[literal] = true;
                for (int i = occurrences.start(not(literal)); i < occurrences.end(not(literal)); i++) {
                    if (--notFalse[occurrences.target(i)] == 1) {
                        implied.add(firstNotFalse(occurrences.target(i)));
                    }
                }
            }
        }
        return true;
    }

    private int firstNotFalse(int c) {
        int position = source.start(c);
        while (holds[not(source.literal(position))]) {
            position++;
        }
        return source.literal(position);
    }

    private boolean mergeEquivalents() {
        Components classes = new Components(implications());
        int[] classImages = new int[classes.count()];
        Arrays.fill(classImages, UNSET);
        for (int variable = 0; variable < images.length; variable++) {
            int literal = positive(variable);
            int own = classes.of(literal);
            if (holds[literal] || holds[not(literal)]) {
                images[variable] = holds[literal] ? TRUE : FALSE;
            } else if (own == Components.ALONE) {
                images[variable] = result.newVariable(source.firstValue(variable));
            } else if (own == classes.of(not(literal))) {
                return false;
            } else {
                if (classImages[own] == UNSET) {
                    classImages[own] = result.newVariable(source.firstValue(variable));
                    classImages[classes.of(not(literal))] = not(classImages[own]);
                }
                images[variable] = classImages[own];
            }
        }
        return true;
    }

    private Adjacency implications() {
        Adjacency.Builder graph = new Adjacency.Builder();
        for (int c = 0; c < source.clauseCount(); c++) {
            if (loadOpenLiterals(c) && clause.size() == 2) {
                graph.add(not(clause.get(0)), clause.get(1));
                graph.add(not(clause.get(1)), clause.get(0));
            }
        }
        return graph.build(holds.length);
    }

    /** Puts a clause's unassigned literals in {@code clause}, unless it is satisfied. */
    private boolean loadOpenLiterals(int c) {
        clause.clear();
        for (int i = source.start(c); i < source.end(c); i++) {
            int literal = source.literal(i);
            if (holds[literal]) {
                return false;
            }
            if (!holds[not(literal)]) {
                clause.add(literal);
            }
        }
        return true;
    }

    private void rewrite() {
        for (int c = 0; c < source.clauseCount(); c++) {
            if (loadOpenLiterals(c)) {
                for (int i = 0; i < clause.size(); i++) {
                    clause.set(i, Literals.substitute(clause.get(i), images));
                }
                result.addClause(clause);
            }
        }
        for (WeightConstraint constraint : source.weightConstraints()) {
            int guard = Literals.substitute(constraint.guard(), images);
            result.addAtMost(guard, constraint.sum().substitute(images), constraint.bound());
        }
    }
}
