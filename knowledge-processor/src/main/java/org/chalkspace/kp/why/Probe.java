package org.chalkspace.kp.why;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.chalkspace.kp.lineage.Authorship;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.fuzzy.FuzzyLogic;
import org.chalkspace.solver.incremental.Leaning;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.Bindings;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;

/**
 * Finds how far each rule's body gets towards an atom. It adds a rule for every beginning of the body, which notes the
 * bindings that get that far, and solves the program with them.
 */
final class Probe {
    private static final Signature REACHED = new Signature(Signature.HIDDEN + "reached", 3);
    private static final Duration TIME_LIMIT = Duration.ofSeconds(2);
    private static final int MOST_LEVELS = 6;

    private final String kp;
    private final Replay replay;
    private final NormalProgram program;
    private final List<Value.Function> facts;
    private final Printer printer;
    private final Set<Statement> explained = new HashSet<>();

    /**
     * One rule, aimed at the wanted atom.
     *
     * @param conditions the body and the equations with the wanted atom, in an order in which each can be decided
     * @param bound the variables that have values after each number of conditions
     */
    private record Attempt(NormalRule rule, List<Literal> conditions, List<List<String>> bound, int aimed) {}

    private record Progress(Attempt attempt, int met, List<Value> values) {
        int left() {
            return attempt.conditions.size() - met;
        }
    }

    Probe(String kp, Replay replay, List<Value.Function> facts) {
        this.kp = kp;
        this.replay = replay;
        this.program = replay.derivations();
        this.facts = facts;
        this.printer = new Printer(program.prefixes());
    }

    static boolean isWorthTrying(NormalProgram program, List<Atom> wanted) {
        return !attempts(program, wanted).isEmpty();
    }

    /** An argument of a wanted atom that is not a constant may have any value. */
    Optional<Miss> closest(List<Atom> wanted) {
        List<Attempt> attempts = attempts(program, wanted);
        attempts.removeIf(attempt -> explained.contains(attempt.rule.origin()));
        if (attempts.isEmpty() || explained.size() == MOST_LEVELS) {
            return Optional.empty();
        }
        return progress(attempts).stream()
                .filter(progress -> progress.met >= progress.attempt.aimed)
                .min(Comparator.comparing(Progress::left)
                        .thenComparing(progress -> progress.attempt.aimed - progress.met))
                .map(this::describe);
    }

    private static List<Attempt> attempts(NormalProgram program, List<Atom> wanted) {
        List<Attempt> attempts = new ArrayList<>();
        for (NormalRule rule : program.rules()) {
            for (Atom head : derivedBy(rule)) {
                wanted.forEach(atom -> aim(rule, head, atom).ifPresent(attempts::add));
            }
        }
        return attempts;
    }

    private static List<Atom> derivedBy(NormalRule rule) {
        return rule.head() instanceof Head.Disjunction disjunction
                ? disjunction.elements().stream()
                        .filter(element -> element.condition().isEmpty())
                        .flatMap(element -> element.literal().atoms().stream())
                        .toList()
                : rule.head() instanceof Head.Project ? List.of() : rule.head().atoms();
    }

    private static Optional<Attempt> aim(NormalRule rule, Atom head, Atom wanted) {
        if (!head.signature().equals(wanted.signature())) {
            return Optional.empty();
        }
        List<Literal> equations = new ArrayList<>();
        for (int i = 0; i < head.arguments().size(); i++) {
            Term argument = head.arguments().get(i);
            if (wanted.arguments().get(i) instanceof Term.Constant value) {
                if (argument instanceof Term.Constant other && !other.value().equals(value.value())) {
                    return Optional.empty();
                }
                equations.add(new Literal.Comparison(argument, Relation.EQUAL, value, Span.NONE));
            }
        }
        List<Literal> waiting = new ArrayList<>(equations);
        waiting.addAll(rule.body());
        Set<String> globals = Bindings.globals(rule.rule());
        Set<String> known = new LinkedHashSet<>();
        List<Literal> conditions = new ArrayList<>();
        List<List<String>> bound = new ArrayList<>(List.of(List.of()));
        while (!waiting.isEmpty()) {
            Optional<Literal> next = waiting.stream()
                    .filter(literal -> Bindings.isReady(literal, known, globals))
                    .findFirst();
            if (next.isEmpty()) {
                return Optional.empty();
            }
            waiting.remove(next.get());
            conditions.add(next.get());
            known.addAll(Bindings.binds(next.get(), known, globals));
            bound.add(List.copyOf(known));
        }
        int aimed = (int) conditions.stream().takeWhile(equations::contains).count();
        return Optional.of(new Attempt(rule, conditions, bound, aimed));
    }

    /** For each attempt, the furthest that a binding gets. */
    private List<Progress> progress(List<Attempt> attempts) {
        List<NormalRule> rules = new ArrayList<>();
        for (int number = 0; number < attempts.size(); number++) {
            for (int met = 0; met <= attempts.get(number).conditions.size(); met++) {
                rules.add(reaching(attempts.get(number), number, met));
            }
        }
        Set<Value.Function> present = Set.copyOf(facts);
        Reasoning session = replay.open(
                rules,
                SessionOptions.reporting(Set.of(REACHED, Verb.HOLD.signature()))
                        .withLeaning(output -> asHeld(output, present)));
        facts.forEach(session::add);
        Map<Integer, Progress> furthest = new TreeMap<>();
        if (session.step(TIME_LIMIT) instanceof Step.Solved solved) {
            solved.added().stream()
                    .filter(atom -> Signature.of(atom).equals(REACHED))
                    .sorted()
                    .forEach(atom -> {
                        int number = (int) ((Value.Int) atom.arguments().get(0)).value();
                        int met = (int) ((Value.Int) atom.arguments().get(1)).value();
                        List<Value> values = ((Value.Function) atom.arguments().get(2)).arguments();
                        furthest.merge(
                                number,
                                new Progress(attempts.get(number), met, values),
                                (first, later) -> later.met > first.met ? later : first);
                    });
        }
        return List.copyOf(furthest.values());
    }

    /** Leans towards the answer that the KP has. */
    private static Leaning.Wish asHeld(Value.Function output, Set<Value.Function> facts) {
        if (Signature.of(output).equals(REACHED)) {
            return Leaning.Wish.EITHER;
        }
        return facts.contains(new Value.Function(Footprint.HELD.name(), output.arguments()))
                ? Leaning.Wish.TRUE
                : Leaning.Wish.FALSE;
    }

    private static NormalRule reaching(Attempt attempt, int number, int met) {
        List<Term> variables = attempt.bound.get(met).stream()
                .<Term>map(name -> new Term.Variable(name, Span.NONE))
                .toList();
        var head = new Atom(
                REACHED.name(),
                List.of(
                        new Term.Constant(new Value.Int(number), Span.NONE),
                        new Term.Constant(new Value.Int(met), Span.NONE),
                        new Term.Function("", variables, Span.NONE)),
                Span.NONE);
        var rule = new Rule(new Head.Single(head), attempt.conditions.subList(0, met), Span.NONE);
        return new NormalRule(rule, rule);
    }

    private Miss describe(Progress progress) {
        Statement origin = progress.attempt.rule.origin();
        explained.add(origin);
        List<String> names = progress.attempt.bound.get(progress.met);
        String bindings = IntStream.range(0, names.size())
                .filter(i -> !names.get(i).contains(Signature.HIDDEN))
                .mapToObj(i -> names.get(i) + " = " + printer.print(progress.values.get(i)))
                .collect(joining(", "));
        String place = Authorship.placeOf(origin);
        if (progress.left() == 0) {
            String remark = progress.attempt.rule.head() instanceof Head.Single
                    ? "all its conditions hold: a policy or an allow list may keep it back (see chalk status)"
                    : "all its conditions hold, but the best answer chooses otherwise";
            return new Miss(kp, place, printer.print(origin), "", bindings, remark, Optional.empty());
        }
        Literal failed = progress.attempt.conditions.get(progress.met);
        if (failed instanceof Literal.Symbolic symbolic
                && symbolic.atom().name().startsWith(FuzzyLogic.GIVES)) {
            String remark = "its body has the degree 0, or not this one, or another rule gives more";
            return new Miss(kp, place, printer.print(origin), "", bindings, remark, Optional.empty());
        }
        Optional<Miss> because = failed instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE
                ? closest(List.of(symbolic.atom().mapArguments(term -> filled(term, names, progress.values))))
                : Optional.empty();
        String condition = failed.span().isKnown() ? failed.span().text() : printer.print(failed);
        return new Miss(kp, place, printer.print(origin), condition, bindings, "", because);
    }

    private static Term filled(Term term, List<String> names, List<Value> values) {
        Term substituted =
                term.transform(part -> part instanceof Term.Variable variable && names.contains(variable.name())
                        ? new Term.Constant(values.get(names.indexOf(variable.name())), part.span())
                        : part);
        Value value = Arithmetic.evaluate(substituted);
        return value == null ? substituted : new Term.Constant(value, term.span());
    }
}
