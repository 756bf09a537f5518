package org.chalkspace.solver.external;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Tells the search what a source says of the tuples that the program mentions, and gives short reasons for it. */
public final class Advisor {
    /** A linear source is also asked about this many whole states, to see that its blocks tell the truth. */
    private static final int SAMPLES = 4;

    /** Each answer about a whole state is held against this many of the latest reasons. */
    private static final int REMEMBERED_REASONS = 32;

    private final Oracle oracle;
    private final byte[] start;
    private final Deque<Lesson> latest = new ArrayDeque<>();
    private final boolean linear;
    private @Nullable Map<List<Value>, List<Lesson>> producers;
    private int sampled;

    /** In {@code start} the atoms that are facts are true, and the others unknown. */
    public Advisor(Oracle oracle, byte[] start) {
        this.oracle = oracle;
        this.start = start.clone();
        this.linear = oracle.traits().linearity() != Traits.Linearity.NONE;
    }

    public Oracle oracle() {
        return oracle;
    }

    /** Whether {@link #ask} can do with this atom unknown. */
    public boolean mayBeUnknown(int atom) {
        return linear || oracle.mayBeUnknown(atom);
    }

    /** The truth of each of the oracle's {@link Oracle#asked asked} tuples. */
    public byte[] ask(byte[] state) {
        boolean total = IntStream.range(0, state.length).noneMatch(atom -> state[atom] == Oracle.UNKNOWN);
        Reply reply = !linear || (total && sampled++ < SAMPLES) ? oracle.ask(state) : null;
        if (reply != null && total) {
            for (Lesson lesson : latest) {
                if (Oracle.refutes(reply, state, lesson)) {
                    throw oracle.contradiction(lesson.tuple());
                }
            }
        }
        byte[] truths = new byte[oracle.asked().size()];
        for (int i = 0; i < truths.length; i++) {
            List<Value> tuple = oracle.asked().get(i);
            truths[i] = linear || reply == null ? fromBlocks(tuple, state) : reply.truthOf(tuple);
            if (linear && reply != null && truths[i] != reply.truthOf(tuple)) {
                throw oracle.contradiction(tuple);
            }
        }
        return truths;
    }

    private byte fromBlocks(List<Value> tuple, byte[] state) {
        byte truth = Oracle.FALSE;
        for (Lesson producer : producersOf(tuple)) {
            if (producer.appliesTo(state)) {
                return Oracle.TRUE;
            }
            if (blocker(producer, state) == null) {
                truth = Oracle.UNKNOWN;
            }
        }
        return truth;
    }

    /** The value in the state that goes against the lesson's condition, if any does. */
    private static @Nullable Integer blocker(Lesson lesson, byte[] state) {
        for (int premise : lesson.condition()) {
            if (state[Lesson.atomOf(premise)] == -Lesson.truthOf(premise)) {
                return ~premise;
            }
        }
        return null;
    }

    /** Of a linear source, all the conditions under which the tuple holds. */
    private List<Lesson> producersOf(List<Value> tuple) {
        if (producers == null) {
            Map<List<Value>, List<Lesson>> found = new HashMap<>();
            byte[] state = start.clone();
            for (int[] block : Blocks.of(oracle)) {
                Blocks.tryAll(
                        oracle,
                        block,
                        state,
                        reply -> reply.certain()
                                .forEach(each -> found.computeIfAbsent(each, key -> new ArrayList<>())
                                        .add(new Lesson(premises(Arrays.stream(block), state, true), each, true))));
            }
            producers = found;
        }
        return producers.getOrDefault(tuple, List.of());
    }

    /** The values of these atoms that can bear on the outcome, as far as the tags tell. */
    private List<Integer> premises(IntStream atoms, byte[] state, boolean holds) {
        return atoms.filter(atom -> state[atom] != Oracle.UNKNOWN
                        && start[atom] == Oracle.UNKNOWN
                        && !oracle.survivesFlip(atom, state[atom], holds))
                .mapToObj(atom -> state[atom] == Oracle.TRUE ? atom : ~atom)
                .toList();
    }

    /** Nogoods that the tags give before any search. */
    public List<Lesson> opening() {
        List<Lesson> lessons = new ArrayList<>();
        if (linear) {
            oracle.asked().forEach(tuple -> lessons.addAll(producersOf(tuple)));
        }
        for (Traits.Tie tie : oracle.traits().ties()) {
            if (tie.bound() == Traits.Bound.AMONG && oracle.traits().isPredicate(tie.input())) {
                Map<Value, List<Integer>> absences = new HashMap<>();
                for (int atom = 0; atom < start.length; atom++) {
                    if (oracle.belongs(atom, tie.input())) {
                        for (Value part :
                                Oracle.partsOf(oracle.atoms().get(atom).arguments())) {
                            absences.computeIfAbsent(part, key -> new ArrayList<>())
                                    .add(~atom);
                        }
                    }
                }
                oracle.asked()
                        .forEach(tuple -> lessons.add(
                                new Lesson(absences.getOrDefault(tuple.get(tie.output()), List.of()), tuple, false)));
            }
        }
        return lessons;
    }

    /** A small part of the state under which the tuple holds, or does not, as {@link #ask} has said that it does there. */
    public List<Integer> explain(byte[] state, int asked, boolean holds) {
        List<Value> tuple = oracle.asked().get(asked);
        List<Integer> reason = linear ? explainByBlocks(state, tuple, holds) : minimise(state, tuple, holds);
        latest.addFirst(new Lesson(reason, tuple, holds));
        if (latest.size() > REMEMBERED_REASONS) {
            latest.removeLast();
        }
        return reason;
    }

    private List<Integer> explainByBlocks(byte[] state, List<Value> tuple, boolean holds) {
        Stream<Lesson> ways = producersOf(tuple).stream();
        return holds
                ? ways.filter(way -> way.appliesTo(state))
                        .findFirst()
                        .orElseThrow()
                        .condition()
                : ways.map(way -> requireNonNull(blocker(way, state)))
                        .distinct()
                        .toList();
    }

    private List<Integer> minimise(byte[] state, List<Value> tuple, boolean holds) {
        List<Integer> premises = premises(IntStream.range(0, state.length), state, holds);
        byte[] trial = state.clone();
        List<Integer> doubtful = premises.stream()
                .filter(premise -> oracle.mayBeUnknown(Lesson.atomOf(premise)))
                .toList();
        forget(doubtful, trial, tuple, holds);
        return premises.stream()
                .filter(premise -> trial[Lesson.atomOf(premise)] != Oracle.UNKNOWN)
                .toList();
    }

    /** Makes as many of the premises unknown as the outcome can do without. Halving finds k of n in k log n calls. */
    private void forget(List<Integer> premises, byte[] trial, List<Value> tuple, boolean holds) {
        if (premises.isEmpty()) {
            return;
        }
        premises.forEach(premise -> trial[Lesson.atomOf(premise)] = Oracle.UNKNOWN);
        if (oracle.ask(trial).truthOf(tuple) != (holds ? Oracle.TRUE : Oracle.FALSE)) {
            premises.forEach(premise -> trial[Lesson.atomOf(premise)] = Lesson.truthOf(premise));
            if (premises.size() > 1) {
                forget(premises.subList(0, premises.size() / 2), trial, tuple, holds);
                forget(premises.subList(premises.size() / 2, premises.size()), trial, tuple, holds);
            }
        }
    }
}
