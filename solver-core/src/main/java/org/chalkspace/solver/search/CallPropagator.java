package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Advisor;
import org.chalkspace.solver.external.Lesson;
import org.chalkspace.solver.external.Oracle;
import org.chalkspace.solver.nogood.Adjacency;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the literals of external atoms equal to what their sources say. A source is asked when its input has changed
 * and is decided enough for it. An answer is explained, and learnt as a nogood, only when a conflict rests on it, since
 * a short reason costs further calls.
 */
final class CallPropagator implements Propagator {
    /** A source whose partial answers bring nothing is asked less often, but at least at one chance in so many. */
    private static final int LONGEST_REST = 16;

    /** One call, with the engine's literals for its atoms. A tuple that is of no interest has {@link #UNUSED}. */
    static final class Watched {
        static final int UNUSED = -1;

        private final Advisor advisor;
        private final int[] inputs;
        private final int[] outputs;
        private final Map<List<Value>, Integer> tuples = new HashMap<>();
        private int lessonsRead;
        private int rest;
        private int skipped;
        private boolean queued;

        Watched(Advisor advisor, int[] inputs, int[] outputs) {
            this.advisor = advisor;
            this.inputs = inputs;
            this.outputs = outputs;
        }

        private int literalOf(List<Value> tuple) {
            for (int i = tuples.size(); i < outputs.length; i++) {
                tuples.put(advisor.oracle().asked().get(i), outputs[i]);
            }
            return tuples.getOrDefault(tuple, UNUSED);
        }
    }

    private static final class Implication {
        final Watched call;
        final byte[] state;
        final int tuple;
        final boolean holds;
        final int trailSize;

        @Nullable
        IntList clause;

        Implication(Watched call, byte[] state, int tuple, boolean holds, int trailSize) {
            this.call = call;
            this.state = state;
            this.tuple = tuple;
            this.holds = holds;
            this.trailSize = trailSize;
        }
    }

    private final Propagation propagation;
    private final Trail trail;

    /** Lets the engine see that it has to stop. A call can take as long as thousands of its own steps. */
    private final Runnable poll;

    private final List<Watched> unlearning = new ArrayList<>();
    private final Adjacency readers;
    private final Adjacency writers;
    private final List<Watched> calls;
    private final Deque<Watched> queue = new ArrayDeque<>();
    private final List<Implication> implications = new ArrayList<>();
    private int head;

    CallPropagator(List<Watched> calls, Propagation propagation, Runnable poll) {
        this.calls = calls;
        this.poll = poll;
        this.propagation = propagation;
        trail = propagation.trail();
        Adjacency.Builder reading = new Adjacency.Builder();
        Adjacency.Builder writing = new Adjacency.Builder();
        for (int index = 0; index < calls.size(); index++) {
            Watched call = calls.get(index);
            if (call.advisor.oracle().traits().learns()) {
                watch(call.inputs, index, reading);
                watch(call.outputs, index, writing);
                call.advisor.opening().forEach(lesson -> teach(call, lesson));
                enqueue(call);
            } else {
                unlearning.add(call);
            }
        }
        readers = reading.build(trail.variableCount());
        writers = writing.build(trail.variableCount());
    }

    private static void watch(int[] literals, int call, Adjacency.Builder watchers) {
        for (int literal : literals) {
            if (literal > Literals.FALSE) {
                watchers.add(Literals.variable(literal), call);
            }
        }
    }

    private void enqueue(Watched call) {
        if (!call.queued) {
            call.queued = true;
            queue.add(call);
        }
    }

    private void wake(Adjacency watchers, int literal) {
        int variable = Literals.variable(literal);
        if (variable < watchers.nodeCount()) {
            for (int i = watchers.start(variable); i < watchers.end(variable); i++) {
                enqueue(calls.get(watchers.target(i)));
            }
        }
    }

    @Override
    public boolean propagate() {
        while (head < trail.size()) {
            wake(readers, trail.get(head++));
        }
        while (!queue.isEmpty() && head == trail.size() && propagation.waiting().isEmpty()) {
            Watched call = queue.remove();
            call.queued = false;
            examine(call);
            poll.run();
        }
        return true;
    }

    private void examine(Watched call) {
        boolean total = true;
        for (int atom = 0; atom < call.inputs.length; atom++) {
            if (trail.isOpen(call.inputs[atom])) {
                if (!call.advisor.mayBeUnknown(atom)) {
                    return;
                }
                total = false;
            }
        }
        if (!total && call.skipped++ < call.rest) {
            return;
        }
        boolean useful = enforce(call, stateOf(call));
        call.skipped = 0;
        call.rest = useful ? 0 : Math.min(call.rest + 1, LONGEST_REST);
        List<Lesson> taught = call.advisor.oracle().taught();
        while (call.lessonsRead < taught.size()) {
            teach(call, taught.get(call.lessonsRead++));
        }
    }

    private byte[] stateOf(Watched call) {
        byte[] state = new byte[call.inputs.length];
        for (int atom = 0; atom < state.length; atom++) {
            int literal = call.inputs[atom];
            state[atom] = trail.isOpen(literal) ? Oracle.UNKNOWN : trail.isTrue(literal) ? Oracle.TRUE : Oracle.FALSE;
        }
        return state;
    }

    /** Returns whether the answer told anything new. */
    private boolean enforce(Watched call, byte[] state) {
        byte[] truths = call.advisor.ask(state);
        int sizeBefore = trail.size();
        for (int tuple = 0; tuple < truths.length; tuple++) {
            if (truths[tuple] == Oracle.UNKNOWN || call.outputs[tuple] == Watched.UNUSED) {
                continue;
            }
            boolean holds = truths[tuple] == Oracle.TRUE;
            int literal = holds ? call.outputs[tuple] : not(call.outputs[tuple]);
            if (trail.isFalse(literal)) {
                learn(new Implication(call, state, tuple, holds, trail.size()));
                enqueue(call);
                return true;
            }
            if (trail.isOpen(literal)) {
                implications.add(new Implication(call, state, tuple, holds, trail.size()));
                propagation.imply(literal, this, implications.size() - 1);
            }
        }
        return trail.size() > sizeBefore;
    }

    /** Returns the clause, with the implied literal last. */
    private IntList learn(Implication implication) {
        if (implication.clause == null) {
            Watched call = implication.call;
            List<Integer> reason = call.advisor.explain(implication.state, implication.tuple, implication.holds);
            IntList clause = clauseOf(call, reason, call.outputs[implication.tuple], implication.holds);
            propagation.addClause(clause, ClauseDeletion.forgettableGlue(clause.size()));
            implication.clause = clause;
        }
        return implication.clause;
    }

    private static IntList clauseOf(Watched call, List<Integer> condition, int output, boolean holds) {
        IntList clause = new IntList();
        for (int premise : condition) {
            clause.add(premise < 0 ? call.inputs[~premise] : not(call.inputs[premise]));
        }
        clause.add(holds ? output : not(output));
        return clause;
    }

    private void teach(Watched call, Lesson lesson) {
        int output = call.literalOf(lesson.tuple());
        if (output != Watched.UNUSED) {
            propagation.addClause(clauseOf(call, lesson.condition(), output, lesson.holds()), Clauses.PERMANENT);
        }
    }

    @Override
    public void explain(int detail, IntList clause) {
        IntList learnt = learn(implications.get(detail));
        clause.addAll(learnt.array(), 0, learnt.size() - 1);
    }

    @Override
    public void undo(int trailSize) {
        // An output may come free while the inputs that decide it stay.
        for (int position = trailSize; position < trail.size(); position++) {
            wake(writers, trail.get(position));
        }
        head = Math.min(head, trailSize);
        while (!implications.isEmpty() && implications.get(implications.size() - 1).trailSize >= trailSize) {
            implications.remove(implications.size() - 1);
        }
    }

    /** Guess and check: a wrong guess rules out nothing but itself. */
    @Override
    public boolean accepts() {
        for (Watched call : unlearning) {
            byte[] truths = call.advisor.ask(stateOf(call));
            if (IntStream.range(0, truths.length)
                    .anyMatch(tuple -> call.outputs[tuple] != Watched.UNUSED
                            && trail.isTrue(call.outputs[tuple]) != (truths[tuple] == Oracle.TRUE))) {
                IntList clause = new IntList();
                IntStream.concat(Arrays.stream(call.inputs), Arrays.stream(call.outputs))
                        .filter(literal -> literal != Watched.UNUSED)
                        .forEach(literal -> clause.add(trail.isTrue(literal) ? not(literal) : literal));
                propagation.addClause(clause, Clauses.PERMANENT);
                return false;
            }
        }
        return true;
    }
}
