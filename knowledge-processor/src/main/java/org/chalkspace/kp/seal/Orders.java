package org.chalkspace.kp.seal;

import static java.util.stream.Collectors.toSet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/** The atoms of an answer that say how to seal the results with a predicate. Each of them implies sealing. */
public final class Orders {
    private static final Signature SEALED = new Signature("sealed", 1);
    private static final Signature HIDDEN = new Signature("hidden", 1);
    private static final Signature THRESHOLD = new Signature("threshold", 2);
    private static final Signature MANDATORY = new Signature("mandatory", 2);

    public static final Set<Signature> PREDICATES = Set.of(SEALED, HIDDEN, THRESHOLD, MANDATORY);

    private final Map<Value, Set<Value.Function>> byPredicate = new HashMap<>();
    private int misdirected;

    Orders() {}

    /** Takes in an atom that has entered the answer or left it. Returns the predicate that it is about, if any. */
    Optional<Value> record(Value.Function atom, boolean derived) {
        Value named = atom.arguments().get(0);
        // An IRI without its angle brackets is a string, and must not leave results plain.
        Value predicate = named instanceof Value.Str text && text.text().matches("(\\w+://|urn:).*")
                ? new Value.Iri(text.text())
                : named;
        if (!(predicate instanceof Value.Iri)) {
            misdirected += Signature.of(atom).equals(SEALED) ? (derived ? 1 : -1) : 0;
            return Optional.empty();
        }
        Set<Value.Function> atoms = byPredicate.computeIfAbsent(predicate, unused -> new HashSet<>());
        if (derived) {
            atoms.add(atom);
        } else if (atoms.remove(atom) && atoms.isEmpty()) {
            byPredicate.remove(predicate);
        }
        return Optional.of(predicate);
    }

    /** Whether some {@code sealed/1} names no predicate. */
    boolean areMisdirected() {
        return misdirected > 0;
    }

    boolean seal(Value predicate) {
        return byPredicate.containsKey(predicate);
    }

    boolean hide(Value predicate) {
        return atoms(predicate, HIDDEN).findAny().isPresent();
    }

    /** The highest that is ordered. */
    int threshold(Value predicate) {
        return atoms(predicate, THRESHOLD)
                .mapToInt(atom -> count(atom.arguments().get(1)))
                .max()
                .orElse(1);
    }

    Set<String> mandatory(Value predicate) {
        return atoms(predicate, MANDATORY)
                .map(atom -> atom.arguments().get(1))
                .map(owner -> owner instanceof Value.Str name ? name.text() : owner.toString())
                .collect(toSet());
    }

    private static int count(Value threshold) {
        if (threshold instanceof Value.Int number && number.value() > 0) {
            return (int) Math.min(number.value(), Integer.MAX_VALUE);
        }
        throw new RefusedException("its threshold must be a whole number, and at least 1");
    }

    private Stream<Value.Function> atoms(Value predicate, Signature order) {
        return byPredicate.getOrDefault(predicate, Set.of()).stream()
                .filter(atom -> Signature.of(atom).equals(order));
    }
}
