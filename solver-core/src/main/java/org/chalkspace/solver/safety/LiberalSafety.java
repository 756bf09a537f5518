package org.chalkspace.solver.safety;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Oracle;
import org.chalkspace.solver.external.Traits;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a program in which external atoms could invent values without end, after Eiter, Fink, Krennwallner and Redl,
 * "Domain expansion for ASP-programs with external sources" (2016).
 *
 * <p>Values flow between the argument places of predicates, through the variables of rules. A cycle of that flow is
 * <em>malign</em> if a source adds new values on it. Every place that no malign cycle reaches is finite; that bounds
 * variables, which breaks cycles, and so on until nothing changes. Cycles through arithmetic and function terms alone
 * are left to the grounder's limit, as in any program.
 */
public final class LiberalSafety {
    /** An argument place. That of a feed is kept apart for each predicate that is copied into it. */
    private record Place(
            Signature predicate, int position, @Nullable Value copied) {}

    private record Variable(int rule, String name) {}

    /** Values flow from a place or a variable to another. If a source adds to them, it is {@code through}. */
    private record Flow(Object from, Object to, Literal.@Nullable External through, Traits.@Nullable Bound bound) {}

    private final List<NormalRule> rules;
    private final Map<Signature, Set<Place>> feeds = new HashMap<>();
    private final Set<Place> doubtful = new HashSet<>();
    private final List<Flow> flows = new ArrayList<>();
    private final Map<Object, Integer> nodes = new LinkedHashMap<>();

    private LiberalSafety(List<NormalRule> rules) {
        this.rules = rules;
    }

    /**
     * Checks rules that are safe in the ordinary sense.
     *
     * @throws ProgramException with an error for each malign cycle
     */
    public static void require(List<NormalRule> rules) {
        if (Linker.hasCalls(rules)) {
            new LiberalSafety(rules.stream()
                            .filter(rule -> !rule.rule().variables().isEmpty())
                            .toList())
                    .check();
        }
    }

    private void check() {
        rules.stream()
                .flatMap(rule -> Linker.callsOf(rule).stream())
                .flatMap(call -> call.atoms().stream())
                .forEach(feed -> feeds.put(feed.signature(), new HashSet<>()));
        for (NormalRule rule : rules) {
            for (Atom head : heads(rule.rule())) {
                IntStream.range(0, head.arguments().size()).forEach(position -> doubtful.add(place(head, position)));
            }
        }
        doubtful.stream()
                .filter(place -> place.copied() != null)
                .forEach(place -> requireNonNull(feeds.get(place.predicate())).add(place));
        List<Flow> malign;
        int[] components;
        do {
            flows.clear();
            nodes.clear();
            IntStream.range(0, rules.size()).forEach(rule -> new RuleFlows(rule).add());
            Digraph graph = new Digraph(nodes.size());
            flows.forEach(flow -> graph.addEdge(node(flow.from()), node(flow.to())));
            components = graph.components();
            malign = malign(components);
        } while (doubtful.retainAll(reachedFrom(malign)) && !malign.isEmpty());
        if (!malign.isEmpty()) {
            throw new ProgramException(malign.stream().map(this::refusal).toList());
        }
    }

    private static List<Atom> heads(Rule rule) {
        return rule.head() instanceof Head.Disjunction disjunction
                ? disjunction.elements().stream()
                        .flatMap(element -> element.literal().atoms().stream())
                        .toList()
                : rule.head().atoms();
    }

    private Place place(Atom atom, int position) {
        if (!feeds.containsKey(atom.signature())) {
            return new Place(atom.signature(), position, null);
        }
        Term copied = atom.arguments().get(0);
        var function = (Term.Function) (copied instanceof Term.Unary negated ? negated.operand() : copied);
        return new Place(
                atom.signature(),
                0,
                Oracle.predicateOf(new Signature(function.name(), 0, copied instanceof Term.Unary)));
    }

    private int node(Object place) {
        return nodes.computeIfAbsent(place, key -> nodes.size());
    }

    /** One inventing flow of each malign component. Values that shrink in two different orders may still grow. */
    private List<Flow> malign(int[] components) {
        Map<Integer, Flow> malign = new LinkedHashMap<>();
        Map<Integer, Traits.Bound> orders = new HashMap<>();
        for (Flow flow : flows) {
            int component = components[node(flow.from())];
            Traits.Bound bound = flow.bound();
            if (flow.through() != null
                    && bound != Traits.Bound.AMONG
                    && component == components[node(flow.to())]
                    && (bound == null || orders.computeIfAbsent(component, key -> bound) != bound)) {
                malign.putIfAbsent(component, flow);
            }
        }
        return List.copyOf(malign.values());
    }

    private Set<Object> reachedFrom(List<Flow> starts) {
        return spread(starts).keySet();
    }

    /** For everything that the flows lead to, the flow by which it is first reached. */
    private Map<Object, Flow> spread(List<Flow> starts) {
        Map<Object, List<Flow>> outgoing = flows.stream().collect(Collectors.groupingBy(Flow::from));
        Map<Object, Flow> reached = new HashMap<>();
        Deque<Flow> pending = new ArrayDeque<>(starts);
        while (!pending.isEmpty()) {
            Flow flow = pending.remove();
            if (reached.putIfAbsent(flow.to(), flow) == null) {
                pending.addAll(outgoing.getOrDefault(flow.to(), List.of()));
            }
        }
        return reached;
    }

    private Diagnostic refusal(Flow inventing) {
        Literal.External call = requireNonNull(inventing.through());
        Map<Object, Flow> reached = spread(List.of(inventing));
        Deque<String> cycle = new ArrayDeque<>(List.of("&" + call.name()));
        for (Object at = inventing.from(); !at.equals(inventing.to()); ) {
            Flow flow = requireNonNull(reached.get(at));
            if (at instanceof Place place && !place.predicate().isHidden()) {
                cycle.addFirst(place.predicate().toString());
            }
            if (flow.through() != null) {
                cycle.addFirst("&" + flow.through().name());
            }
            at = flow.from();
        }
        cycle.addFirst("&" + call.name());
        String variable = new Term.Variable(((Variable) inventing.to()).name(), Span.NONE).writtenName();
        return Diagnostic.error(
                        call.span(),
                        "the program is not safe: " + variable + " may take new values without end, on the cycle "
                                + String.join(" -> ", cycle))
                .withHint(
                        "Bind " + variable
                                + " by an atom from outside the cycle, or tag the source finitedomain, relativefinitedomain, wellordering or wellorderingstrlen if it is so.");
    }

    /** The flows through those variables of one rule that nothing finite bounds. */
    private final class RuleFlows {
        private final int number;
        private final Rule rule;
        private final List<Literal> literals = new ArrayList<>();
        private final Set<String> bounded = new HashSet<>();

        /** The variables that need no source to get their values. */
        private final Set<String> ordinary;

        RuleFlows(int number) {
            this.number = number;
            this.rule = rules.get(number).rule();
            literals.addAll(rule.body());
            List<Literal> plain = rule.body().stream()
                    .filter(literal -> !(literal instanceof Literal.External))
                    .toList();
            ordinary = Bindings.closure(plain, Set.of(), Bindings.globals(rule));
        }

        void add() {
            for (int known = -1; known < bounded.size(); ) {
                known = bounded.size();
                literals.forEach(this::bound);
            }
            literals.forEach(this::addFlows);
            if (rule.head() instanceof Head.Disjunction disjunction) {
                disjunction.elements().forEach(element -> element.condition().forEach(this::addFlows));
            }
            for (Atom head : heads(rule)) {
                for (int position = 0; position < head.arguments().size(); position++) {
                    for (Object from : unbounded(head.arguments().get(position))) {
                        flow(from, place(head, position), null, null);
                    }
                }
            }
        }

        private void bound(Literal literal) {
            if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
                List<Term> arguments = symbolic.atom().arguments();
                for (int position = 0; position < arguments.size(); position++) {
                    if (!doubtful.contains(place(symbolic.atom(), position))) {
                        bounded.addAll(Bindings.matched(arguments.get(position)));
                    }
                }
            } else if (literal instanceof Literal.External call) {
                if (call.sign() == Sign.POSITIVE && call.link() != null) {
                    bound(call, new Traits(call.link().source()));
                }
            } else if (!(literal instanceof Literal.Aggregate)
                    || doubtfulPlaces(literal).isEmpty()) {
                bounded.addAll(Bindings.binds(literal, bounded, Bindings.globals(rule)));
            }
        }

        private void bound(Literal.External call, Traits traits) {
            for (int output = 0; output < call.outputs().size(); output++) {
                if (origins(call, traits, output).isEmpty()) {
                    bounded.addAll(Bindings.matched(call.outputs().get(output)));
                }
            }
            if (traits.hasFiniteFiber()
                    && call.outputs().stream()
                            .allMatch(output -> unbounded(output).isEmpty())) {
                call.inputs().forEach(input -> bounded.addAll(Bindings.matched(input)));
            }
        }

        /** What may be infinite and bears on an output, with the way in which it bounds the output, if it does. */
        private List<Flow> origins(Literal.External call, Traits traits, int output) {
            if (traits.hasFiniteDomain(output)) {
                return List.of();
            }
            List<Flow> origins = new ArrayList<>();
            // More atoms of an antimonotonic input bring no new output.
            IntStream.range(0, call.inputs().size())
                    .filter(input -> !(traits.isPredicate(input) && traits.isAntimonotonic(input)))
                    .forEach(input -> unboundedIn(call, traits, input)
                            .forEach(from -> origins.add(new Flow(from, from, call, null))));
            List<Flow> narrowest = origins;
            for (Traits.Tie tie : traits.ties()) {
                if (tie.output() == output && tie.input() < call.inputs().size() && !narrowest.isEmpty()) {
                    narrowest = unboundedIn(call, traits, tie.input()).stream()
                            .map(from -> new Flow(from, from, call, tie.bound()))
                            .toList();
                }
            }
            return narrowest;
        }

        private List<Object> unboundedIn(Literal.External call, Traits traits, int input) {
            Term term = call.inputs().get(input);
            if (!traits.isPredicate(input)) {
                return unbounded(term);
            }
            Value name = term instanceof Term.Variable ? null : Arithmetic.evaluate(term);
            return requireNonNull(feeds.get(call.atoms().get(0).signature())).stream()
                    .filter(place -> doubtful.contains(place) && (name == null || name.equals(place.copied())))
                    .<Object>map(place -> place)
                    .toList();
        }

        private List<Object> unbounded(Term term) {
            return variables(Bindings.names(term.variables()));
        }

        private List<Object> variables(Set<String> names) {
            return names.stream()
                    .filter(name -> !bounded.contains(name))
                    .<Object>map(name -> new Variable(number, name))
                    .toList();
        }

        private List<Object> doubtfulPlaces(Literal literal) {
            return literal.atoms().stream()
                    .<Object>flatMap(atom -> IntStream.range(0, atom.arguments().size())
                            .mapToObj(position -> place(atom, position))
                            .filter(doubtful::contains))
                    .toList();
        }

        private void addFlows(Literal literal) {
            if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
                List<Term> arguments = symbolic.atom().arguments();
                for (int position = 0; position < arguments.size(); position++) {
                    connect(List.of(place(symbolic.atom(), position)), arguments.get(position));
                }
            } else if (literal instanceof Literal.Comparison equation && equation.relation() == Relation.EQUAL) {
                connect(unbounded(equation.left()), equation.right());
                connect(unbounded(equation.right()), equation.left());
            } else if (literal instanceof Literal.Aggregate aggregate) {
                Set<String> globals = Bindings.names(aggregate.elements().stream()
                        .flatMap(element -> element.variables().stream())
                        .toList());
                globals.retainAll(Bindings.globals(rule));
                aggregate.guards().stream()
                        .filter(guard -> guard.relation() == Relation.EQUAL)
                        .forEach(guard -> {
                            connect(doubtfulPlaces(aggregate), guard.term());
                            connect(variables(globals), guard.term());
                        });
            } else if (literal instanceof Literal.External call
                    && call.sign() == Sign.POSITIVE
                    && call.link() != null) {
                addFlows(call, new Traits(call.link().source()));
            }
        }

        private void addFlows(Literal.External call, Traits traits) {
            for (int output = 0; output < call.outputs().size(); output++) {
                Set<String> invented = Bindings.matched(call.outputs().get(output));
                invented.removeAll(ordinary);
                for (Object to : variables(invented)) {
                    origins(call, traits, output).forEach(origin -> flow(origin.from(), to, call, origin.bound()));
                }
            }
        }

        private void connect(List<Object> origins, Term pattern) {
            variables(Bindings.matched(pattern)).forEach(to -> origins.forEach(from -> flow(from, to, null, null)));
        }

        private void flow(Object from, Object to, Literal.@Nullable External through, Traits.@Nullable Bound bound) {
            node(from);
            node(to);
            flows.add(new Flow(from, to, through, bound));
        }
    }
}
