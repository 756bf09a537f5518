package org.chalkspace.solver.external;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;

/**
 * A source with its inputs filled in. A <em>state</em> gives a truth value to each of the input {@link #atoms}. This
 * makes the calls, remembers their answers, and holds each answer against the source's tags.
 */
public final class Oracle {
    /** Hears what the source does besides answering. */
    public interface Listener {
        void warn(Diagnostic warning);

        /** Runs before each call that reaches the source. */
        default void calling() {}
    }

    public static final byte TRUE = 1;
    public static final byte UNKNOWN = 0;
    public static final byte FALSE = -1;

    static final int MOST_TUPLES = 10_000_000;

    private static final int CACHED_CELLS = 1 << 20;
    private static final int CELLS_OF_AN_ENTRY = 256;
    private static final int LONGEST_QUOTE = 200;

    private final ExternalSource source;
    private final Traits traits;
    private final List<Value> inputs;
    private final Span place;
    private final Listener listener;
    private final List<Value.Function> atoms = new ArrayList<>();
    private final Map<Value.Function, Integer> indexes = new HashMap<>();
    private final List<Value> predicates = new ArrayList<>();
    private final BitSet rising = new BitSet();
    private final BitSet falling = new BitSet();
    private final Map<ByteBuffer, Reply> cache = new LinkedHashMap<>();
    private final Set<Lesson> known = new HashSet<>();
    private final List<Lesson> taught = new ArrayList<>();
    private List<List<Value>> asked = List.of();

    /** Takes those of the offered atoms that belong to a predicate input. */
    public Oracle(
            ExternalSource source,
            Traits traits,
            List<Value> inputs,
            Collection<Value.Function> offered,
            Span place,
            Listener listener) {
        this.source = source;
        this.traits = traits;
        this.inputs = List.copyOf(inputs);
        this.place = place;
        this.listener = listener;
        offered.forEach(this::offer);
    }

    private void offer(Value.Function atom) {
        Value predicate = predicateOf(Signature.of(atom));
        boolean read = false;
        boolean rises = true;
        boolean falls = true;
        for (int input = 0; input < inputs.size(); input++) {
            if (traits.isPredicate(input) && inputs.get(input).equals(predicate)) {
                read = true;
                rises &= traits.isMonotonic(input);
                falls &= traits.isAntimonotonic(input);
            }
        }
        if (read && indexes.putIfAbsent(atom, atoms.size()) == null) {
            rising.set(atoms.size(), rises);
            falling.set(atoms.size(), falls);
            predicates.add(predicate);
            atoms.add(atom);
        }
    }

    /** The value by which an input names a predicate. */
    public static Value predicateOf(Signature predicate) {
        return predicate
                .iri()
                .filter(iri -> !predicate.negative())
                .<Value>map(Value.Iri::new)
                .orElseGet(() -> new Value.Function(predicate.name(), List.of(), predicate.negative()));
    }

    ExternalSource source() {
        return source;
    }

    public Span place() {
        return place;
    }

    public Traits traits() {
        return traits;
    }

    List<Value> inputs() {
        return inputs;
    }

    public List<Value.Function> atoms() {
        return atoms;
    }

    int indexOf(Value.Function atom) {
        return indexes.getOrDefault(atom, -1);
    }

    boolean belongs(int atom, int input) {
        return predicates.get(atom).equals(inputs.get(input));
    }

    /** Whether a tuple that holds, or else one that does not, stays so when the atom goes from this value to the other. */
    public boolean survivesFlip(int atom, byte truth, boolean holds) {
        return ((truth == TRUE) == holds ? falling : rising).get(atom);
    }

    boolean isDirected(int atom) {
        return rising.get(atom) || falling.get(atom);
    }

    /** The value of a directed atom under which the most tuples hold. */
    byte mostGenerous(int atom) {
        return rising.get(atom) ? TRUE : FALSE;
    }

    /** The tuples that the ground program mentions. */
    public List<List<Value>> asked() {
        return asked;
    }

    public void askAbout(List<List<Value>> tuples) {
        asked = List.copyOf(tuples);
        // A source may have more to teach once it knows the tuples.
        cache.clear();
    }

    /** The nogoods that the source has given, oldest first. */
    public List<Lesson> taught() {
        return taught;
    }

    /** The tuples that hold if just these input atoms are true. The source is called in any case. */
    public Set<List<Value>> tuplesWith(IntPredicate isTrue) {
        byte[] state = new byte[atoms.size()];
        for (int atom = 0; atom < state.length; atom++) {
            state[atom] = isTrue.test(atom) ? TRUE : FALSE;
        }
        return call(IntStream.range(0, state.length).toArray(), state).certain();
    }

    /** Whether {@link #ask} can do with this atom unknown. */
    public boolean mayBeUnknown(int atom) {
        return traits.answersPartially() || isDirected(atom);
    }

    /** What holds in a state. Without partial answers, directed atoms that are unknown are tried at both extremes. */
    public Reply ask(byte[] state) {
        if (traits.answersPartially()) {
            return cached(state.clone());
        }
        byte[] least = state.clone();
        byte[] most = state.clone();
        for (int atom = 0; atom < state.length; atom++) {
            if (state[atom] == UNKNOWN) {
                most[atom] = mostGenerous(atom);
                least[atom] = (byte) -most[atom];
            }
        }
        if (Arrays.equals(least, most)) {
            return cached(least);
        }
        Set<List<Value>> certain = cached(least).certain();
        Set<List<Value>> possible = cached(most).certain();
        for (List<Value> tuple : certain) {
            if (!possible.contains(tuple)) {
                throw contradiction(tuple);
            }
        }
        return new Reply(certain, possible);
    }

    private Reply cached(byte[] state) {
        ByteBuffer key = ByteBuffer.wrap(state);
        Reply reply = cache.remove(key);
        if (reply == null) {
            reply = call(IntStream.range(0, state.length).toArray(), state);
        }
        cache.put(key, reply);
        if (cache.size() > 2 + CACHED_CELLS / (state.length + CELLS_OF_AN_ENTRY)) {
            cache.remove(cache.keySet().iterator().next());
        }
        return reply;
    }

    /** Calls the source, which sees only the atoms with these indexes. */
    Reply call(int[] shown, byte[] state) {
        listener.calling();
        var invocation = new Invocation(this, shown, state);
        try {
            source.evaluator().evaluate(invocation);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw failure("was interrupted", "");
        } catch (Exception | LinkageError | AssertionError | StackOverflowError thrown) {
            throw failure("failed: " + SourceException.describe(thrown), "");
        }
        var reply = new Reply(invocation.certain, invocation.unknown);
        check(reply, invocation, state);
        if (shown.length < state.length) {
            // A source takes the block that it sees for its whole input, so its nogoods may lack premises.
            return reply;
        }
        for (Lesson lesson : invocation.lessons) {
            if (refutes(reply, state, lesson)) {
                throw failure("taught a nogood about " + print(lesson.tuple()) + " that its own answer breaks", "");
            }
            if (known.add(lesson)) {
                taught.add(lesson);
            }
        }
        return reply;
    }

    /** Whether an answer in this state shows the lesson to be wrong. */
    public static boolean refutes(Reply reply, byte[] state, Lesson lesson) {
        return lesson.appliesTo(state) && reply.truthOf(lesson.tuple()) == (lesson.holds() ? FALSE : TRUE);
    }

    private void check(Reply reply, Invocation invocation, byte[] state) {
        if (!reply.certain().containsAll(reply.unknown()) && invocation.isTotal()) {
            throw failure("says that a tuple is unknown, though all its input atoms are decided", "");
        }
        if (traits.isFunctional() && reply.certain().size() > 1) {
            Iterator<List<Value>> tuples = reply.certain().iterator();
            throw broken("functional", print(tuples.next()) + " and " + print(tuples.next()));
        }
        for (Traits.Tie tie : traits.ties()) {
            if (tie.bound() != Traits.Bound.NO_GREATER && !reply.certain().isEmpty()) {
                Set<Value> parts = partsOf(tie.input(), atom -> state[atom] != FALSE);
                int longest = parts.stream().mapToInt(Oracle::length).max().orElse(0);
                for (List<Value> tuple : reply.certain()) {
                    Value output = tuple.get(tie.output());
                    if (tie.bound() == Traits.Bound.AMONG ? !parts.contains(output) : length(output) > longest) {
                        throw broken(tie.bound().tag + " " + tie.input() + " " + tie.output(), print(tuple));
                    }
                }
            }
        }
    }

    private static int length(Value value) {
        String text = value instanceof Value.Str string ? string.text() : value.toString();
        return text.codePointCount(0, text.length());
    }

    /** The values that occur, at any depth, in a constant input or in the chosen atoms of a predicate input. */
    Set<Value> partsOf(int input, IntPredicate chosen) {
        List<Value> whole = new ArrayList<>();
        if (!traits.isPredicate(input) && input < inputs.size()) {
            whole.add(inputs.get(input));
        }
        for (int atom = 0; traits.isPredicate(input) && atom < atoms.size(); atom++) {
            if (chosen.test(atom) && belongs(atom, input)) {
                whole.addAll(atoms.get(atom).arguments());
            }
        }
        return partsOf(whole);
    }

    static Set<Value> partsOf(List<Value> whole) {
        Set<Value> parts = new LinkedHashSet<>();
        Deque<Value> pending = new ArrayDeque<>(whole);
        while (!pending.isEmpty()) {
            Value part = pending.remove();
            if (parts.add(part) && part instanceof Value.Function function) {
                pending.addAll(function.arguments());
            }
        }
        return parts;
    }

    void warn(String message) {
        listener.warn(Diagnostic.warning(place, this + " " + message));
    }

    private CallFailure broken(String tag, String output) {
        return failure("is tagged " + tag + ", but put out " + output, "");
    }

    /** Two answers about the tuple cannot both be right. */
    public CallFailure contradiction(List<Value> tuple) {
        return failure(
                "contradicts itself about " + print(tuple),
                "A tag, a partial answer or a nogood of the source is wrong, or equal calls get different answers.");
    }

    CallFailure failure(String what, String hint) {
        return new CallFailure(Diagnostic.error(place, this + " " + what).withHint(hint));
    }

    static String print(List<Value> tuple) {
        return "(" + list(tuple) + ")";
    }

    private static String list(List<Value> values) {
        String text = values.stream().map(Value::toString).collect(joining(","));
        return text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    }

    @Override
    public String toString() {
        return source + "[" + list(inputs) + "]";
    }
}
