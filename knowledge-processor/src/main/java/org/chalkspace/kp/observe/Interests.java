package org.chalkspace.kp.observe;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/**
 * The patterns that a KP needs now: those of its rules' text, those that its answers add, and those of what it may
 * still hold from before. It watches what it holds so that it can put back what a steward deletes.
 */
public final class Interests {
    /** The wildcard of {@code s/3}. */
    public static final Value ANY = new Value.Function("any");

    private final Set<Pattern> always;
    private final Set<Pattern> depended = new HashSet<>();
    private final Set<Pattern> held = new HashSet<>();
    private final Set<Pattern> inherited = new HashSet<>();
    private final Map<Pattern, Integer> subscribed = new HashMap<>();
    private boolean readsHeld;
    private @Nullable Sets sets;

    private record Sets(Set<Pattern> watched, Set<Pattern> guarded) {}

    /** {@code always} are watched by name, even where a wider pattern covers them. */
    public Interests(Set<Pattern> always) {
        this.always = always;
    }

    /** Starts over for these rules. What earlier rules could hold stays in view until {@link #dropInherited}. */
    public void reset(Footprint footprint, boolean rulesReadHeld) {
        inherited.addAll(held);
        held.clear();
        held.addAll(footprint.holds());
        depended.clear();
        depended.addAll(footprint.reads());
        depended.addAll(footprint.edits());
        subscribed.clear();
        readsHeld = rulesReadHeld;
        sets = null;
    }

    /** An earlier holder of the lease has left triples with these predicates. */
    public void inherit(Collection<Term.Iri> predicates) {
        predicates.forEach(predicate -> inherited.add(new Pattern(null, predicate, null)));
        sets = null;
    }

    /** The KP now holds only what its present rules give. */
    public void dropInherited() {
        if (!inherited.isEmpty()) {
            inherited.clear();
            sets = null;
        }
    }

    /** Brings into view a fact that the rules would write, if their text did not foretell it. */
    public void cover(Verb verb, Fact fact) {
        Set<Pattern> patterns = verb == Verb.HOLD ? held : depended;
        if (!Patterns.cover(patterns, fact)) {
            Patterns.of(null, fact.predicate(), null).ifPresent(patterns::add);
            sets = null;
        }
    }

    /** An atom of {@code s/3} has entered the answer, or has left it. */
    public void subscribe(Value.Function atom, boolean derived) {
        Patterns.of(argument(atom, 0), argument(atom, 1), argument(atom, 2)).ifPresent(pattern -> {
            subscribed.merge(pattern, derived ? 1 : -1, Integer::sum);
            subscribed.remove(pattern, 0);
            sets = null;
        });
    }

    /** Whether the rules have asked, with {@code s/3}, to step when this fact changes. */
    public boolean isSubscribed(Fact fact) {
        return !subscribed.isEmpty() && Patterns.cover(subscribed.keySet(), fact);
    }

    private static @Nullable Value argument(Value.Function atom, int position) {
        Value value = atom.arguments().get(position);
        return value.equals(ANY) ? null : value;
    }

    /** What to subscribe to. It is the same object for as long as nothing changes. */
    public Set<Pattern> watched() {
        return sets().watched();
    }

    /** What a step's writes depend on. Others may write what this KP only holds, and make no step stale. */
    public Set<Pattern> guarded() {
        return sets().guarded();
    }

    private Sets sets() {
        if (sets == null) {
            List<Pattern> patterns = new ArrayList<>(depended);
            patterns.addAll(subscribed.keySet());
            Set<Pattern> read = Patterns.widest(patterns);
            patterns.addAll(held);
            patterns.addAll(inherited);
            Set<Pattern> watched = Patterns.widest(patterns);
            Set<Pattern> all = new HashSet<>(watched);
            all.addAll(always);
            sets = new Sets(Set.copyOf(all), readsHeld ? watched : read);
        }
        return sets;
    }
}
