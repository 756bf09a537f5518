package org.chalkspace.solver.nogood;

import static org.chalkspace.solver.nogood.Literals.FALSE;
import static org.chalkspace.solver.nogood.Literals.TRUE;
import static org.chalkspace.solver.nogood.Literals.not;

import java.util.Arrays;

/**
 * Clark's completion: each rule holds, and each true atom has a rule that supports it. A disjunction supports an atom
 * only while its other atoms are false. What the completion cannot say, that support is not circular, is left to
 * {@link Loops}.
 */
final class Completion {
    private final GroundProgram program;
    private final Constraints constraints = new Constraints();
    private final Gates gates = new Gates(constraints);
    private final Definitions definitions;
    private final Components components;
    private final Loops.Builder loops;
    private final Adjacency.Builder supports = new Adjacency.Builder();
    private final int[] atomLiterals;
    private final IntList head = new IntList();
    private final IntList clause = new IntList();

    Completion(GroundProgram program) {
        this.program = program;
        definitions = new Definitions(program, constraints, gates);
        components = new Components(positiveDependencies());
        loops = new Loops.Builder(program, components);
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            addRule(rule);
        }
        atomLiterals = new int[program.atomCount() + 1];
        Adjacency bodies = supports.build(atomLiterals.length);
        for (int atom = 1; atom < atomLiterals.length; atom++) {
            atomLiterals[atom] = definitions.literal(atom);
            if (definitions.needsSupport(atom)) {
                requireSupport(atom, bodies);
            }
        }
    }

    Constraints constraints() {
        return constraints;
    }

    int[] atomLiterals() {
        return atomLiterals;
    }

    Loops.Builder loops() {
        return loops;
    }

    /** Head atoms lead to a node for their rule, and that to the positive body, so the graph stays linear in size. */
    private Adjacency positiveDependencies() {
        Adjacency.Builder graph = new Adjacency.Builder();
        int node = program.atomCount() + 1;
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            if (program.headSize(rule) == 0 || program.bodySize(rule) == 0) {
                continue;
            }
            for (int i = 0; i < program.headSize(rule); i++) {
                if (!definitions.isFact(program.headAtom(rule, i))) {
                    graph.add(program.headAtom(rule, i), node);
                }
            }
            for (int i = 0; i < program.bodySize(rule); i++) {
                if (program.bodyLiteral(rule, i) > 0) {
                    graph.add(node, program.bodyLiteral(rule, i));
                }
            }
            node++;
        }
        return graph.build(node);
    }

    private void addRule(int rule) {
        boolean choice = program.isChoice(rule);
        head.clear();
        for (int i = 0; i < program.headSize(rule); i++) {
            if (!definitions.isFact(program.headAtom(rule, i))) {
                head.add(program.headAtom(rule, i));
            } else if (!choice) {
                return;
            }
        }
        if (head.isEmpty()) {
            if (!choice) {
                forbidBody(rule);
            }
            return;
        }
        int body = definitions.body(rule);
        if (body == FALSE) {
            return;
        }
        sortHeadByComponent();
        if (!choice) {
            requireHead(body);
        }
        if (choice || head.size() == 1) {
            addSupports(rule, body);
        } else {
            addShiftedSupports(rule, body);
        }
    }

    private void forbidBody(int rule) {
        clause.clear();
        if (program.hasWeightBody(rule)) {
            clause.add(not(definitions.body(rule)));
        } else {
            for (int i = 0; i < program.bodySize(rule); i++) {
                clause.add(not(definitions.literal(program.bodyLiteral(rule, i))));
            }
        }
        constraints.addClause(clause);
    }

    private void requireHead(int body) {
        clause.clear();
        clause.add(not(body));
        for (int i = 0; i < head.size(); i++) {
            clause.add(definitions.literal(head.get(i)));
        }
        constraints.addClause(clause);
    }

    private void sortHeadByComponent() {
        head.sortDistinct();
        if (head.size() > 2 && components.count() > 0) {
            long[] keys = new long[head.size()];
            for (int i = 0; i < keys.length; i++) {
                keys[i] = ((long) components.of(head.get(i)) << Integer.SIZE) + head.get(i);
            }
            Arrays.sort(keys);
            for (int i = 0; i < keys.length; i++) {
                head.set(i, (int) keys[i]);
            }
        }
    }

    private void addSupports(int rule, int body) {
        for (int i = 0; i < head.size(); i++) {
            supports.add(head.get(i), body);
        }
        for (int from = 0, to; from < head.size(); from = to) {
            to = endOfComponent(from);
            if (isOnLoop(from)) {
                addLoopSupport(rule, body, from, to);
            }
        }
    }

    /** "The others are false" is built from prefixes and suffixes, so that a wide head costs linear space. */
    private void addShiftedSupports(int rule, int body) {
        int size = head.size();
        int[] noneBefore = new int[size];
        int[] noneAfter = new int[size];
        for (int i = 1; i < size; i++) {
            noneBefore[i] = gates.and(noneBefore[i - 1], definitions.literal(-head.get(i - 1)), TRUE);
            noneAfter[size - 1 - i] = gates.and(noneAfter[size - i], definitions.literal(-head.get(size - i)), TRUE);
        }
        for (int i = 0; i < size; i++) {
            supports.add(head.get(i), gates.and(body, noneBefore[i], noneAfter[i]));
        }
        for (int from = 0, to; from < size; from = to) {
            to = endOfComponent(from);
            if (isOnLoop(from)) {
                addLoopSupport(rule, gates.and(body, noneBefore[from], noneAfter[to - 1]), from, to);
            }
        }
    }

    /** What feeds a loop is tried true first, since cutting a loop off means visiting all of it. */
    private void addLoopSupport(int rule, int literal, int from, int to) {
        loops.addSupport(rule, literal, head, from, to);
        for (int i = 0; i < program.bodySize(rule); i++) {
            int atom = program.bodyLiteral(rule, i);
            if (atom > 0 && components.of(atom) == Components.ALONE) {
                constraints.tryFirst(definitions.literal(atom));
            }
        }
    }

    private boolean isOnLoop(int headIndex) {
        return components.of(head.get(headIndex)) != Components.ALONE;
    }

    private int endOfComponent(int from) {
        int to = from + 1;
        while (to < head.size() && components.of(head.get(to)) == components.of(head.get(from))) {
            to++;
        }
        return to;
    }

    private void requireSupport(int atom, Adjacency bodies) {
        clause.clear();
        clause.add(not(atomLiterals[atom]));
        for (int i = bodies.start(atom); i < bodies.end(atom); i++) {
            clause.add(bodies.target(i));
        }
        constraints.addClause(clause);
    }
}
