package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.solver.explain.Explainer;
import org.chalkspace.solver.external.CallFailure;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounder;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.search.SearchResult;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Solves the independent parts that have changed, and remembers those that have no proved answer. */
final class PartSolver {
    private static final Duration TIME_TO_EXPLAIN = Duration.ofMillis(500);

    private final Network network;
    private final SessionOptions options;
    private final Agenda agenda;
    private final Set<Part> troubled = new LinkedHashSet<>();
    private final List<Vertex> toRetry = new ArrayList<>();
    private long round;

    PartSolver(Network network, SessionOptions options, Agenda agenda) {
        this.agenda = agenda;
        this.network = network;
        this.options = options;
    }

    void solve(Duration searchTime) {
        round++;
        toRetry.forEach(network::unsettle);
        toRetry.clear();
        long nanosLeft = searchTime.toNanos();
        for (Vertex seed = network.nextUnsettled(); seed != null; seed = network.nextUnsettled()) {
            if (seed.part != null && seed.part.round == round) {
                continue;
            }
            if (seed.isUndecided()) {
                long start = System.nanoTime();
                solvePart(seed, nanosLeft);
                nanosLeft -= System.nanoTime() - start;
            } else {
                outdate(seed.part);
                seed.part = null;
                if (seed instanceof GroundAtom atom) {
                    network.choose(atom, atom.isPresent());
                }
            }
        }
    }

    private void outdate(@Nullable Part part) {
        if (part != null && troubled.remove(part)) {
            agenda.cancel(part);
        }
    }

    private void solvePart(Vertex seed, long nanos) {
        Setback earlier = seed.part == null ? null : seed.part.setback;
        var part = new Part(round);
        List<Vertex> vertices = gather(seed, part);
        long start = System.nanoTime();
        try {
            solvePart(part, vertices, nanos);
        } catch (CallFailure failure) {
            Duration took = Duration.ofNanos(System.nanoTime() - start);
            part.setback = Setback.after(earlier, failure.diagnostic(), took);
            part.trouble = Part.Trouble.FAILED_CALL;
            part.rules = only(Instance.class, vertices).stream()
                    .filter(instance -> instance.template.site != null)
                    .map(instance -> instance.template.origin)
                    .collect(toCollection(LinkedHashSet::new));
            troubled.add(part);
            agenda.plan(part, part.setback.pause().plus(took), () -> network.unsettle(seed));
        }
        if (part.trouble == Part.Trouble.UNKNOWN) {
            toRetry.add(seed);
        }
    }

    private void solvePart(Part part, List<Vertex> vertices, long nanos) {
        List<Instance> instances = only(Instance.class, vertices);
        List<GroundAtom> atoms = only(GroundAtom.class, vertices);
        var program = new PartProgram(instances);
        Grounding grounding = ground(program);
        Optional<Account> payer =
                instances.stream().map(instance -> instance.template.account).max(Comparator.comparing(Account::time));
        long allowed = payer.map(account -> account.searchTimeLeft(round)).orElse(Long.MAX_VALUE);
        long start = System.nanoTime();
        var deadline = new Deadline(Math.min(nanos, allowed), System::nanoTime);
        SearchOptions searchOptions = SearchOptions.DEFAULT.withStop(() ->
                allowed <= 0 || deadline.hasPassed() || options.cancelled().getAsBoolean());
        SearchResult result = search(grounding, atoms, searchOptions);
        payer.ifPresent(account -> account.chargeSearch(round, System.nanoTime() - start));

        result.last()
                .ifPresent(model -> atoms.forEach(atom -> {
                    int number = grounding.number(atom.value());
                    network.choose(
                            atom, number == Grounding.FACT || (number != Grounding.ABSENT && model.holds(number)));
                }));
        only(Group.class, vertices).forEach(network::touch);
        for (Instance instance : instances) {
            // A certain atom is in no part, but its other supports are.
            instance.heads.stream().filter(head -> !head.isUndecided()).forEach(head -> network.choose(head, true));
        }
        part.trouble = troubleOf(result);
        if (part.trouble != null) {
            part.rules = part.trouble == Part.Trouble.NO_ANSWER ? conflict(program) : origins(program.rules());
            troubled.add(part);
        }
    }

    private List<Vertex> gather(Vertex seed, Part part) {
        List<Vertex> vertices = new ArrayList<>();
        Consumer<Vertex> include = vertex -> {
            if (vertex.part != part && vertex.isUndecided()) {
                if (!troubled.isEmpty()) {
                    outdate(vertex.part);
                }
                vertex.part = part;
                vertices.add(vertex);
            }
        };
        include.accept(seed);
        for (int i = 0; i < vertices.size(); i++) {
            vertices.get(i).forEachOpenNeighbour(include);
        }
        return vertices;
    }

    private static <T> List<T> only(Class<T> kind, List<Vertex> vertices) {
        return vertices.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private Grounding ground(PartProgram program) {
        try {
            return Grounder.ground(program.rules(), program.facts(), groundOptions());
        } catch (ProgramException refusal) {
            throw new RuleFailure(refusal.diagnostics().get(0), origins(program.rules()));
        } catch (GroundingStopped stopped) {
            throw new RuleFailure(stopped.diagnostic(), origins(program.rules()));
        }
    }

    private GroundOptions groundOptions() {
        return GroundOptions.DEFAULT
                .withComparisons(options.comparisons())
                .withStop(options.cancelled())
                .withWarnings(network.evaluator()::warn);
    }

    /** Optimises, with a last and least cost for an answer that denies any wish. */
    private SearchResult search(Grounding grounding, List<GroundAtom> atoms, SearchOptions searchOptions) {
        int[] wished = atoms.stream()
                .filter(atom -> atom.table.isOutput)
                .mapToInt(atom -> wishedLiteral(atom, grounding.number(atom.value())))
                .filter(literal -> literal != 0)
                .toArray();
        GroundProgram program = grounding.program();
        if (wished.length > 0) {
            GroundProgram.Builder builder = program.toBuilder();
            int denied = builder.newAtom();
            Arrays.stream(wished).forEach(literal -> builder.rule(denied, -literal));
            program = builder.minimize(Long.MIN_VALUE, denied, 1).build();
        }
        return new Search(program, searchOptions).prefer(wished).optimize(model -> true);
    }

    private int wishedLiteral(GroundAtom output, int number) {
        if (number == Grounding.FACT || number == Grounding.ABSENT) {
            return 0;
        }
        return switch (options.leaning().toward(output.value())) {
            case TRUE -> number;
            case FALSE -> -number;
            case EITHER -> 0;
        };
    }

    private static Part.@Nullable Trouble troubleOf(SearchResult result) {
        return switch (result.status()) {
            case UNSATISFIABLE -> Part.Trouble.NO_ANSWER;
            case UNKNOWN -> Part.Trouble.UNKNOWN;
            case SATISFIABLE -> result.interrupted() ? Part.Trouble.UNPROVED : null;
            case OPTIMAL -> null;
        };
    }

    private Set<Statement> conflict(PartProgram program) {
        var stop = new Stop(TIME_TO_EXPLAIN, options.cancelled());
        return Explainer.explain(program.rules(), program.facts(), groundOptions(), stop)
                .filter(conflict -> !conflict.statements().isEmpty())
                .<Set<Statement>>map(conflict -> new LinkedHashSet<>(conflict.statements()))
                .orElseGet(() -> origins(program.rules()));
    }

    private static Set<Statement> origins(List<NormalRule> rules) {
        Set<Statement> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return rules.stream().map(NormalRule::origin).filter(seen::add).collect(toCollection(LinkedHashSet::new));
    }

    /** Why there is no answer to report, if there is none. */
    Optional<Step> obstacle() {
        return first(Part.Trouble.FAILED_CALL)
                .<Step>map(part -> new Step.Failed(requireNonNull(part.setback).cause(), part.rules))
                .or(() -> first(Part.Trouble.NO_ANSWER).map(part -> new Step.NoAnswer(part.rules)))
                .or(() -> first(Part.Trouble.UNKNOWN).map(part -> new Step.Unknown(part.rules)));
    }

    private Optional<Part> first(Part.Trouble trouble) {
        return troubled.stream().filter(part -> part.trouble == trouble).findFirst();
    }

    Set<Statement> unproved() {
        Set<Statement> rules = new LinkedHashSet<>();
        troubled.forEach(part -> rules.addAll(part.rules));
        return rules;
    }

    Stream<Diagnostic> failedCalls() {
        return troubled.stream()
                .map(part -> part.setback)
                .filter(Objects::nonNull)
                .map(Setback::cause);
    }
}
