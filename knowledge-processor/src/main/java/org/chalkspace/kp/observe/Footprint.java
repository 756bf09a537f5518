package org.chalkspace.kp.observe;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * What rules touch, as far as their text tells. An action whose predicate is a variable has no pattern here.
 *
 * @param reads the triples that bodies can match
 * @param edits the triples that {@code i} and {@code d} can name
 * @param holds the triples that {@code hold/3} can name
 * @param predicates the predicates that bodies mention
 */
public record Footprint(Set<Pattern> reads, Set<Pattern> edits, Set<Pattern> holds, Set<Signature> predicates) {
    public static final Signature HELD = new Signature("held", 3);

    /** The predicates whose atoms a KP gives to its rules. */
    public static final Set<Signature> GIVEN = Set.of(Signature.TRIPLE, HELD, Time.NOW, Time.CLOCK);

    /** Past this many patterns with one predicate, the KP asks for all of that predicate. */
    private static final int MOST_PER_PREDICATE = 32;

    public static Footprint of(NormalProgram program) {
        Set<Pattern> reads = new HashSet<>();
        Set<Pattern> edits = new HashSet<>();
        Set<Pattern> holds = new HashSet<>();
        Set<Signature> predicates = new HashSet<>();
        for (NormalRule rule : program.rules()) {
            for (Atom atom : conditionsOf(rule)) {
                predicates.add(atom.signature());
                readBy(atom).ifPresent(reads::add);
            }
            for (Atom atom : rule.head().atoms()) {
                Verb.of(atom.signature())
                        .filter(verb -> verb != Verb.SUBSCRIBE)
                        .ifPresent(verb -> ofArguments(atom)
                                .filter(pattern -> pattern.predicate() != null)
                                .ifPresent((verb == Verb.HOLD ? holds : edits)::add));
            }
        }
        return new Footprint(few(reads), few(edits), few(holds), Set.copyOf(predicates));
    }

    /** What these rules and the others touch together. */
    public Footprint and(Footprint other) {
        return new Footprint(
                few(union(reads, other.reads)),
                few(union(edits, other.edits)),
                few(union(holds, other.holds)),
                union(predicates, other.predicates));
    }

    private static <T> Set<T> union(Set<T> first, Set<T> second) {
        Set<T> both = new HashSet<>(first);
        both.addAll(second);
        return both;
    }

    /** Whether a body can match the fact. */
    public boolean reads(Fact fact) {
        return Patterns.cover(reads, fact);
    }

    public boolean mentions(Signature predicate) {
        return predicates.contains(predicate);
    }

    private static List<Atom> conditionsOf(NormalRule rule) {
        List<Atom> atoms = new ArrayList<>();
        rule.body().forEach(literal -> atoms.addAll(literal.atoms()));
        if (rule.head() instanceof Head.Disjunction disjunction) {
            disjunction.elements().stream()
                    .flatMap(element -> element.condition().stream())
                    .forEach(literal -> atoms.addAll(literal.atoms()));
        }
        return atoms;
    }

    private static Optional<Pattern> readBy(Atom atom) {
        Signature predicate = atom.signature();
        if (predicate.equals(Signature.TRIPLE)) {
            return ofArguments(atom);
        }
        return predicate
                .iri()
                .filter(iri -> predicate.equals(Signature.ofIri(iri)))
                .flatMap(iri -> Patterns.of(constant(atom, 0), new Value.Iri(iri), constant(atom, 1)));
    }

    private static Optional<Pattern> ofArguments(Atom atom) {
        return Patterns.of(constant(atom, 0), constant(atom, 1), constant(atom, 2));
    }

    private static @Nullable Value constant(Atom atom, int position) {
        return atom.arguments().get(position) instanceof Term.Constant constant ? constant.value() : null;
    }

    private static Set<Pattern> few(Set<Pattern> patterns) {
        Map<Pattern, Long> counts = patterns.stream()
                .filter(pattern -> pattern.predicate() != null)
                .collect(groupingBy(pattern -> new Pattern(null, pattern.predicate(), null), counting()));
        counts.values().removeIf(count -> count <= MOST_PER_PREDICATE);
        counts.keySet().forEach(patterns::add);
        return Patterns.widest(patterns);
    }
}
