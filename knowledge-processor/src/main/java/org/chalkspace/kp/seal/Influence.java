package org.chalkspace.kp.seal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.DependencyGraph;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The actions that sealed triples can sway without being among their sources: by being absent, by what an aggregate or
 * a condition makes of them, or by narrowing a choice. Lineage cannot see that, so it is told from the rules' text, and
 * errs towards sealing.
 */
final class Influence {
    static final Influence NONE = new Influence(Set.of(), Set.of());

    /** The atoms of one predicate. For those that stand for triples, only with one RDF predicate, unless that is null. */
    private record Topic(Signature name, @Nullable Value predicate) {
        static Topic of(Atom atom) {
            Signature name = atom.signature();
            Optional<String> iri = name.iri().filter(named -> name.equals(Signature.ofIri(named)));
            if (iri.isPresent()) {
                return new Topic(Signature.TRIPLE, new Value.Iri(iri.get()));
            }
            if (name.equals(Guest.DELETES)) {
                return new Topic(Verb.DELETE.signature(), null);
            }
            Signature written = name.equals(Footprint.HELD) ? Verb.HOLD.signature() : name;
            boolean isTriple = name.equals(Signature.TRIPLE) || Verb.of(written).isPresent();
            return new Topic(
                    written,
                    isTriple && atom.arguments().get(1) instanceof Term.Constant constant ? constant.value() : null);
        }

        boolean overlaps(Set<Topic> others) {
            return others.contains(this)
                    || others.contains(new Topic(name, null))
                    || (predicate == null && others.stream().anyMatch(other -> other.name.equals(name)));
        }
    }

    /**
     * One rule.
     *
     * @param indirect what it reads other than by a positive atom of its body
     */
    private record Flow(List<Topic> heads, List<Topic> reads, List<Topic> indirect, boolean guesses) {}

    private final Set<Topic> reached;
    private final Set<Topic> swayed;

    private Influence(Set<Topic> reached, Set<Topic> swayed) {
        this.reached = reached;
        this.swayed = swayed;
    }

    /** What sealed triples with these predicates can do to these rules. */
    static Influence of(List<NormalRule> rules, Set<Value> sealedPredicates) {
        if (sealedPredicates.isEmpty()) {
            return NONE;
        }
        List<Flow> flows = flows(rules);
        Set<Topic> open =
                downstream(flows, flows.stream().filter(Flow::guesses).flatMap(flow -> flow.heads().stream()));
        Set<Topic> reached =
                downstream(flows, sealedPredicates.stream().map(each -> new Topic(Signature.TRIPLE, each)));
        Set<Topic> swayed = new HashSet<>();
        for (int known = -1; known < swayed.size(); ) {
            known = swayed.size();
            for (Flow flow : flows) {
                if (any(flow.indirect(), reached) || any(flow.reads(), swayed)) {
                    swayed.addAll(flow.heads());
                }
                if (any(flow.reads(), reached) || any(flow.heads(), swayed)) {
                    // What is not yet decided is decided together with all that the same rule mentions.
                    Stream.concat(flow.reads().stream(), flow.heads().stream())
                            .filter(topic -> topic.overlaps(open))
                            .forEach(swayed::add);
                }
                reached.addAll(swayed);
            }
        }
        return new Influence(reached, swayed);
    }

    /** Whether sealed triples bear on the action in any way. */
    boolean reaches(Verb verb, Value predicate) {
        return new Topic(verb.signature(), predicate).overlaps(reached);
    }

    boolean sways(Verb verb, Value predicate) {
        return !swayed.isEmpty() && new Topic(verb.signature(), predicate).overlaps(swayed);
    }

    private static Set<Topic> downstream(List<Flow> flows, Stream<Topic> start) {
        Set<Topic> found = new HashSet<>(start.toList());
        for (int known = 0; known < found.size(); ) {
            known = found.size();
            flows.stream().filter(flow -> any(flow.reads(), found)).forEach(flow -> found.addAll(flow.heads()));
        }
        return found;
    }

    private static boolean any(List<Topic> topics, Set<Topic> among) {
        return topics.stream().anyMatch(topic -> topic.overlaps(among));
    }

    private static List<Flow> flows(List<NormalRule> rules) {
        List<Flow> flows = new ArrayList<>();
        for (DependencyGraph.Component component : DependencyGraph.of(rules).components()) {
            component.rules().forEach(rule -> flows.add(flow(rule, component.stratified())));
        }
        return flows.stream().distinct().toList();
    }

    private static Flow flow(NormalRule rule, boolean stratified) {
        List<Literal> heads = new ArrayList<>();
        List<Literal> indirect = new ArrayList<>(rule.body());
        indirect.removeIf(literal -> literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE);
        if (rule.head() instanceof Head.Disjunction disjunction) {
            disjunction.elements().forEach(element -> {
                heads.add(element.literal());
                indirect.addAll(element.condition());
            });
        } else {
            rule.head().atoms().forEach(atom -> heads.add(Literal.Symbolic.positive(atom)));
        }
        return new Flow(
                topics(heads.stream()),
                topics(Stream.concat(rule.body().stream(), indirect.stream())),
                topics(indirect.stream()),
                !stratified || !(rule.head() instanceof Head.Single));
    }

    private static List<Topic> topics(Stream<Literal> literals) {
        return literals.flatMap(literal -> literal.atoms().stream())
                .map(Topic::of)
                .distinct()
                .toList();
    }
}
