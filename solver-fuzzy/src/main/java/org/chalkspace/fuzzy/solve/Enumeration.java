package org.chalkspace.fuzzy.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Network;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.fuzzy.search.Part;
import org.chalkspace.fuzzy.search.Search;
import org.chalkspace.fuzzy.search.Splitting;
import org.chalkspace.fuzzy.search.Theories;
import org.chalkspace.fuzzy.search.Undecidable;
import org.chalkspace.fuzzy.translate.Translation;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.fuzzy.FuzzyAnswers;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounder;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Shown;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.jspecify.annotations.Nullable;

/** The answer sets of a program, as the combinations of its parts' answers. It counts through them like an odometer. */
public final class Enumeration implements FuzzyAnswers {
    private final Translation translation;
    private final Network network;
    private final Grounding grounding;
    private final Shown shown;
    private final GroundOptions options;
    private final List<Value.Function> gradedFacts = new ArrayList<>();
    private final Theories theories = new Theories();
    private final List<Search> searches = new ArrayList<>();
    private final Set<Span> warned = new HashSet<>();
    private final Set<GroundRule> rules = new HashSet<>();
    private @Nullable Splitting splitting;

    /** Which answer each part has now. */
    private int[] positions = {};

    /** Why some part may have more answers than it gave. */
    private @Nullable Undecidable doubt;

    public Enumeration(NormalProgram program, List<Value.Function> facts, GroundOptions options) {
        this.translation = new Translation(program.rules(), statement -> false);
        this.network = new Network(translation::stratumOf, (rule, before, now) -> {});
        this.shown = program.shown();
        this.options = options;
        List<Value.Function> given = new ArrayList<>();
        for (Value.Function fact : facts) {
            Value.Function atom = program.board().toAtom(fact);
            if (translation.isGraded(atom)) {
                gradedFacts.add(atom);
                given.add(Translation.possible(atom));
            } else {
                given.add(atom);
            }
        }
        grounding = Grounder.ground(program.withRules(translation.grounding()), given, options);
    }

    @Override
    public Finding next() {
        try {
            return splitting == null ? first() : further(splitting);
        } catch (CancellationException stopped) {
            return new Stopped();
        } catch (ArithmeticException tooLong) {
            return new Undecided(Diagnostic.note(Span.NONE, String.valueOf(tooLong.getMessage())));
        }
    }

    private Finding first() {
        gradedFacts.forEach(fact -> add(Translation.fact(network.node(fact))));
        grounding.facts(Translation.INSTANCE).forEach(atom -> add(translation.read(atom, network::node, this::warn)));
        network.settle();
        var split = new Splitting(
                network.takeUnsettled().stream().flatMap(List::stream).toList(), atom -> false);
        splitting = split;
        Optional<GroundRule> violated = network.violated().stream().findFirst().or(split::violated);
        if (violated.isPresent()) {
            return new Exhausted(List.of(violated.get().origin()));
        }
        BooleanSupplier stop = options.stop();
        for (Part part : split.parts()) {
            var search = new Search(part, theories, stop);
            searches.add(search);
            try {
                if (!search.take(0)) {
                    return new Exhausted(part.origins());
                }
            } catch (Undecidable undecidable) {
                // A later part may still have no answer at all.
                doubt = undecidable;
            }
        }
        positions = new int[searches.size()];
        return doubt == null ? found(split) : new Undecided(doubt.reason());
    }

    private void add(GroundRule rule) {
        rules.add(rule);
        network.add(rule);
    }

    private void warn(Diagnostic warning) {
        if (warned.add(warning.span())) {
            options.warnings().accept(warning);
        }
    }

    private Finding further(Splitting split) {
        if (options.stop().getAsBoolean()) {
            return new Stopped();
        }
        for (int part = 0; part < positions.length; part++) {
            try {
                if (searches.get(part).take(++positions[part])) {
                    return found(split);
                }
            } catch (Undecidable undecidable) {
                doubt = undecidable;
            }
            positions[part] = 0;
            searches.get(part).take(0);
        }
        return doubt == null ? new Exhausted(List.of()) : new Undecided(doubt.reason());
    }

    private Finding found(Splitting split) {
        split.complete();
        if (!new Part(List.copyOf(network.nodes()), rules).isAnswer()) {
            throw new IllegalStateException(
                    "an answer is not the least fixpoint of its reduct, or breaks a constraint");
        }
        Map<Value, Rational> degrees = new HashMap<>();
        grounding.shownFacts().forEach(fact -> degrees.put(fact, Rational.ONE));
        grounding
                .facts(Translation.SHOWN)
                .forEach(fact -> degrees.put(fact.arguments().get(0), Rational.ONE));
        for (Node atom : network.nodes()) {
            Signature predicate = Signature.of(atom.value());
            if (atom.degree().signum() > 0 && predicate.equals(Translation.SHOWN)) {
                degrees.merge(atom.value().arguments().get(0), atom.degree(), Rational::max);
            } else if (atom.degree().signum() > 0 && shown.includes(predicate)) {
                degrees.merge(atom.value(), atom.degree(), Rational::max);
            }
        }
        Map<Value, Value> numbers = new HashMap<>();
        degrees.forEach((value, degree) -> numbers.put(value, degree.toValue()));
        return new Found(numbers, searches.isEmpty());
    }

    @Override
    public Map<String, Number> statistics() {
        Map<String, Number> statistics = new LinkedHashMap<>();
        statistics.put("GradedAtoms", network.nodes().size());
        statistics.put("GradedRules", rules.size());
        statistics.put("SearchedParts", searches.size());
        statistics.put("Z3Calls", theories.calls());
        statistics.put("LoopFormulas", theories.loops());
        return statistics;
    }

    @Override
    public void close() {
        theories.close();
    }
}
