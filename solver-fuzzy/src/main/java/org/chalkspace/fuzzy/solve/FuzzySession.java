package org.chalkspace.fuzzy.solve;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Network;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.fuzzy.translate.Translation;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Claim;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.rewrite.Board;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/**
 * Keeps one answer of a fuzzy program current. A crisp session runs the {@link Translation}. In a step, it first tells
 * which ground rules came and went; the network then works out the degrees; and the session, told which rules give them,
 * derives the outputs. Each of the three touches only what the change reaches.
 */
public final class FuzzySession implements Reasoning {
    /** Two are enough, unless crisp rules, such as foreign ones, read a graded atom and feed another. */
    private static final int MOST_ROUNDS = 16;

    private final Translation translation;
    private final Board board;
    private final Session session;
    private final Network network;
    private final Wishes wishes;
    private final RegionSolver regions;

    /** The network's rules, by name. */
    private final Map<Value.Function, GroundRule> rules = new HashMap<>();

    private final Map<Span, Diagnostic> warnings = new LinkedHashMap<>();
    private final Set<Statement> credited = new LinkedHashSet<>();

    /** The atoms of {@link Translation#INSTANCE} that may have come or gone. */
    private Set<Value.Function> touched = new LinkedHashSet<>();

    /** The outputs that differ from the last report, and whether each holds. */
    private Map<Value.Function, Boolean> changes = new LinkedHashMap<>();

    public FuzzySession(NormalProgram program, Translation translation, SessionOptions options) {
        this.translation = translation;
        this.board = program.board();
        Consumer<Claim> watcher = options.watcher().andThen(this::touch);
        this.session = new Session(program.withRules(translation.all()), options.withWatcher(watcher));
        this.network = new Network(translation::stratumOf, this::credit);
        this.wishes = new Wishes(options);
        this.regions = new RegionSolver(network, wishes::about, options.cancelled());
    }

    private void touch(Claim claim) {
        if (claim instanceof Claim.OfAtom atom && atom.value().name().equals(Translation.INSTANCE.name())) {
            touched.add(atom.value());
        }
    }

    private void credit(GroundRule rule, Rational before, Rational now) {
        Translation.gives(rule, before).ifPresent(session::remove);
        Translation.gives(rule, now).ifPresent(session::add);
        credited.add(rule.origin());
    }

    @Override
    public void add(Value.Function fact) {
        session.add(fact);
        wishes.hear(fact, true);
        Value.Function atom = board.toAtom(fact);
        if (translation.isGraded(atom) && !rules.containsKey(atom)) {
            session.add(Translation.possible(atom));
            link(Translation.fact(network.node(atom)));
        }
    }

    @Override
    public void remove(Value.Function fact) {
        session.remove(fact);
        wishes.hear(fact, false);
        Value.Function atom = board.toAtom(fact);
        if (rules.containsKey(atom)) {
            session.remove(Translation.possible(atom));
            unlink(atom);
        }
    }

    private void link(GroundRule rule) {
        rules.put(rule.name(), rule);
        network.add(rule);
    }

    private void unlink(Value.Function name) {
        GroundRule rule = rules.remove(name);
        if (rule != null) {
            network.remove(rule);
        }
    }

    @Override
    public void reconsider(Value.Function output) {
        session.reconsider(output);
        Node atom = network.find(output);
        if (atom != null) {
            network.unsettle(atom);
        }
    }

    @Override
    public Step step(Duration searchTime) {
        var deadline = new Stop(searchTime, () -> false);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Step crisp = session.step(searchTime);
            if (crisp instanceof Step.Failed) {
                return crisp;
            }
            if (crisp instanceof Step.Solved solved) {
                collect(solved);
            }
            credited.clear();
            Optional<Step> obstacle = grade(deadline);
            if (obstacle.isPresent() || credited.isEmpty()) {
                return obstacle.orElseGet(() -> crisp instanceof Step.Solved solved ? report(solved) : crisp);
            }
        }
        return failure("these degrees do not settle, since crisp rules feed them back", Set.copyOf(credited));
    }

    private void collect(Step.Solved solved) {
        solved.removed().forEach(output -> changes.merge(output, false, (earlier, later) -> null));
        solved.added().forEach(output -> changes.merge(output, true, (earlier, later) -> null));
        solved.warnings().forEach(this::warn);
    }

    private void warn(Diagnostic warning) {
        warnings.putIfAbsent(warning.span(), warning);
    }

    /** Brings the degrees up to date with the instances. Returns why there are none, if so. */
    private Optional<Step> grade(Stop deadline) {
        try {
            for (Value.Function instance : touched) {
                if (session.find(instance).isEmpty()) {
                    unlink(instance);
                } else if (!rules.containsKey(instance)) {
                    link(translation.read(instance, network::node, this::warn));
                }
            }
            touched = new LinkedHashSet<>();
            network.settle();
        } catch (ArithmeticException tooLong) {
            return Optional.of(failure(String.valueOf(tooLong.getMessage()), Set.of()));
        }
        Optional<Step> trouble = regions.solve(deadline);
        network.sweep();
        return network.violated().stream()
                .findFirst()
                .<Step>map(constraint -> new Step.NoAnswer(Set.of(constraint.origin())))
                .or(() -> trouble);
    }

    static Step failure(String cause, Set<Statement> rules) {
        Span place = rules.stream().map(Statement::span).findFirst().orElse(Span.NONE);
        return new Step.Failed(Diagnostic.error(place, cause), rules);
    }

    private Step report(Step.Solved last) {
        List<Value.Function> added = new ArrayList<>();
        List<Value.Function> removed = new ArrayList<>();
        changes.forEach((output, holds) -> (holds ? added : removed).add(output));
        var step = new Step.Solved(added, removed, last.unproved(), List.copyOf(warnings.values()));
        // Clearing would cost as much as the largest step so far.
        changes = new LinkedHashMap<>();
        warnings.clear();
        return step;
    }

    @Override
    public Optional<Claim.OfAtom> find(Value.Function atom) {
        return session.find(atom);
    }

    @Override
    public Optional<Value> degreeOf(Value.Function atom) {
        return Optional.ofNullable(network.find(atom))
                .map(Node::degree)
                .filter(degree -> degree.signum() > 0 && Rational.ONE.exceeds(degree))
                .map(Rational::toValue);
    }
}
