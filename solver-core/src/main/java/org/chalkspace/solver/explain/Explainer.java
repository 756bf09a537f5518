package org.chalkspace.solver.explain;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.CallFailure;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounder;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/**
 * Finds a small set of statements and facts that conflict.
 *
 * <p>Each suspect gets a switch: a free atom in the bodies of its rules. Assuming all switches on gives a core, and
 * trying to do without each member makes it minimal. Switches outside the core stay free, so the conflict holds with or
 * without the other statements: a constraint is not blamed alone just because removing a rule would violate it.
 *
 * <p>Switches keep facts from being simplified, which can make grounding far larger. So constraints are tried first,
 * which costs little; if none is to blame, the rules that have bodies; and last all else with the blamed constraints.
 */
public final class Explainer {
    private static final String SWITCH = Signature.HIDDEN + "switch";

    private final GroundOptions options;
    private final BooleanSupplier stop;

    private Explainer(GroundOptions options, BooleanSupplier stop) {
        this.options = options.withStop(stop).withWarnings(warning -> {});
        this.stop = stop;
    }

    /**
     * Gives nothing if there is an answer set, or if {@code stop} says so before anything is found.
     *
     * @param rules safe rules
     * @param facts atoms that are added as facts
     */
    public static Optional<Conflict> explain(
            List<NormalRule> rules, Collection<Value.Function> facts, GroundOptions options, BooleanSupplier stop) {
        Explainer explainer = new Explainer(options, stop);
        List<NormalRule> relevant = rules.stream()
                .filter(rule -> !(rule.head() instanceof Head.Cost || rule.head() instanceof Head.Show))
                .toList();
        Optional<Conflict> coarse =
                explainer.new Trial().add(relevant, Explainer::isConstraint).run(facts);
        if (coarse.isEmpty()) {
            return coarse;
        }
        Set<Statement> blamed = Collections.newSetFromMap(new IdentityHashMap<>());
        blamed.addAll(coarse.get().statements());
        List<NormalRule> kept = relevant.stream()
                .filter(rule -> !isConstraint(rule) || blamed.contains(rule.origin()))
                .toList();
        if (blamed.isEmpty()) {
            coarse = explainer.new Trial()
                    .add(kept, rule -> !isDefinition(rule) && !rule.body().isEmpty())
                    .run(facts);
        }
        Optional<Conflict> fallback = coarse.filter(
                        conflict -> !conflict.statements().isEmpty())
                .map(conflict -> new Conflict(conflict.statements(), List.of(), false));
        Trial fine = explainer.new Trial().add(kept, rule -> !isDefinition(rule));
        facts.forEach(fine::add);
        return fine.run(List.of()).filter(Conflict::complete).or(() -> fallback);
    }

    private static boolean isConstraint(NormalRule rule) {
        return rule.head() instanceof Head.None;
    }

    /** Such a rule only says what a name means. Other statements may rely on it. */
    private static boolean isDefinition(NormalRule rule) {
        return rule.head() instanceof Head.External
                || (rule.head() instanceof Head.Single single
                        && single.atom().signature().isHidden());
    }

    /** One grounding with switches, and the search for a minimal core of them. */
    private final class Trial {
        private final List<NormalRule> rules = new ArrayList<>();
        private final IdentityHashMap<Statement, Value.Function> switches = new IdentityHashMap<>();
        private final List<Statement> suspects = new ArrayList<>();
        private final IdentityHashMap<Statement, Value.Function> addedFacts = new IdentityHashMap<>();

        Trial add(List<NormalRule> given, Predicate<NormalRule> suspect) {
            given.forEach(rule -> rules.add(suspect.test(rule) ? switched(rule) : rule));
            return this;
        }

        void add(Value.Function fact) {
            Rule rule = Rule.fact(Atom.of(fact, Span.NONE));
            addedFacts.put(rule, fact);
            rules.add(switched(new NormalRule(rule, rule)));
        }

        private NormalRule switched(NormalRule rule) {
            List<Literal> body = new ArrayList<>(rule.body());
            body.add(Literal.Symbolic.positive(
                    Atom.of(switches.computeIfAbsent(rule.origin(), this::newSwitch), Span.NONE)));
            return new NormalRule(rule.rule().withBody(body), rule.origin());
        }

        private Value.Function newSwitch(Statement suspect) {
            Value.Function atom = new Value.Function(SWITCH, new Value.Int(suspects.size()));
            suspects.add(suspect);
            rules.add(new NormalRule(
                    new Rule(Head.Choice.of(Atom.of(atom, Span.NONE)), List.of(), Span.NONE), suspect));
            return atom;
        }

        Optional<Conflict> run(Collection<Value.Function> facts) {
            try {
                return search(facts);
            } catch (CallFailure e) {
                // Without some of the facts, a source can get input that it was never meant for.
                return Optional.empty();
            }
        }

        private Optional<Conflict> search(Collection<Value.Function> facts) {
            Grounding grounding;
            try {
                grounding = Grounder.ground(rules, facts, options);
            } catch (GroundingStopped | ProgramException e) {
                // Without their simplification, rules can run away or overflow.
                return Optional.empty();
            }
            Map<Integer, Statement> byAtom = new LinkedHashMap<>();
            suspects.forEach(suspect -> byAtom.put(grounding.number(requireNonNull(switches.get(suspect))), suspect));
            Core core = new Core(new Search(grounding.program(), SearchOptions.DEFAULT.withStop(stop)));
            if (!core.find(byAtom.keySet())) {
                return Optional.empty();
            }
            boolean minimal = core.shrink();
            byAtom.keySet().retainAll(core.members());
            return Optional.of(new Conflict(
                    byAtom.values().stream()
                            .filter(suspect -> !addedFacts.containsKey(suspect))
                            .toList(),
                    byAtom.values().stream()
                            .map(addedFacts::get)
                            .filter(Objects::nonNull)
                            .toList(),
                    minimal));
        }
    }
}
