package org.chalkspace.kp.policy;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.reify.Reification;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Runs a policy over the replica and the published sets, at a cost that follows their changes. */
public final class Referee {
    private final Policy policy;
    private final Replica replica;
    private final Session session;
    private final Time time;
    private final boolean judgesFacts;
    private final Ages ages = new Ages();
    private final Map<Fact, List<Entry>> entries = new HashMap<>();
    private final Map<Value, Entry> byId = new HashMap<>();
    private final Map<RuleSetName, Described> sets = new HashMap<>();
    private final Map<Decision, Set<List<Value>>> decided = new EnumMap<>(Decision.class);
    private List<Value.Function> timeFacts = List.of();
    private long nextNumber;
    private long nextRuleId = 1;
    private long revision;
    private boolean due = true;
    private @Nullable String failure;

    private record Described(RuleSet.Published set, Reification tree, List<Value.Function> facts) {}

    public Referee(Policy policy, Replica replica, ZoneId zone) {
        this.policy = policy;
        this.replica = replica;
        time = new Time(policy.footprint(), zone);
        session = new Session(
                policy.program(),
                SessionOptions.reporting(
                        Stream.of(Decision.values()).map(Decision::signature).collect(toSet())));
        judgesFacts = policy.derives(Decision.DENY)
                || policy.derives(Decision.MAXAGE)
                || Entry.PREDICATES.stream().anyMatch(policy.footprint()::mentions)
                || !policy.footprint().reads().isEmpty();
        replica.facts().forEach(this::touched);
    }

    /** The fact's assertions have changed. */
    public void touched(Fact fact) {
        if (!judgesFacts) {
            return;
        }
        for (Entry gone : entries.getOrDefault(fact, List.of())) {
            gone.describe().forEach(session::remove);
            byId.remove(gone.id());
            ages.remove(gone);
        }
        List<Entry> present = replica.assertionsOf(fact).stream()
                .filter(assertion -> !replica.isHeldHere(assertion))
                .map(assertion -> new Entry(nextNumber++, fact, assertion))
                .toList();
        for (Entry entry : present) {
            entry.describe().forEach(session::add);
            byId.put(entry.id(), entry);
            ages.add(entry);
        }
        if (present.isEmpty()) {
            entries.remove(fact);
            session.remove(fact.atom(Signature.TRIPLE.name()));
        } else {
            entries.put(fact, present);
            session.add(fact.atom(Signature.TRIPLE.name()));
        }
        due = true;
    }

    /** A set has been published, replaced or withdrawn. */
    void offer(RuleSet set) {
        Described before = sets.remove(set.name());
        if (before != null) {
            before.facts().forEach(session::remove);
        }
        if (set instanceof RuleSet.Published published) {
            Reification tree = Reification.of(published.program().statements(), nextRuleId);
            nextRuleId = tree.nextId();
            var name = new Value.Str(set.name().toString());
            List<Value.Function> facts = new ArrayList<>(tree.facts(name));
            facts.add(new Value.Function(
                    "ruleset", name, new Value.Str(published.owner().name())));
            published.owner().tags().forEach(tag -> facts.add(new Value.Function("prov", name, new Value.Str(tag))));
            facts.forEach(session::add);
            sets.put(set.name(), new Described(published, tree, facts));
        }
        revision++;
        due = true;
    }

    /**
     * Brings the decisions up to date, and names each fact for which other assertions count now.
     *
     * @return why the policy has no decisions, in which case nothing may be written
     */
    public Optional<String> decide(Instant now, Consumer<Fact> recounted) {
        List<Value.Function> current = time.factsAt(now);
        if (!current.equals(timeFacts)) {
            timeFacts.forEach(session::remove);
            current.forEach(session::add);
            timeFacts = current;
            due = true;
        }
        if (due) {
            due = false;
            Step step = session.step(Duration.ZERO);
            failure = step instanceof Step.Failed failed ? failed.cause().summary() : null;
            if (step instanceof Step.Solved solved) {
                apply(solved, recounted);
            }
        }
        ages.expire(now, entry -> recounted.accept(entry.fact));
        return Optional.ofNullable(failure);
    }

    private void apply(Step.Solved step, Consumer<Fact> recounted) {
        long before = revision;
        step.removed().forEach(atom -> record(atom, false, recounted));
        step.added().forEach(atom -> record(atom, true, recounted));
        if (revision != before && ages.configure(firsts(Decision.MAXAGE), firsts(Decision.TIMELESS))) {
            byId.values().forEach(ages::add);
            entries.keySet().forEach(recounted);
        }
    }

    private void record(Value.Function atom, boolean holds, Consumer<Fact> recounted) {
        Decision decision = Decision.of(atom);
        if (decision == Decision.DENY) {
            Entry entry = byId.get(atom.arguments().get(0));
            if (entry != null) {
                entry.denied = holds;
                recounted.accept(entry.fact);
            }
            return;
        }
        Set<List<Value>> all = decided.computeIfAbsent(decision, key -> new HashSet<>());
        if (holds) {
            all.add(atom.arguments());
        } else {
            all.remove(atom.arguments());
        }
        revision++;
    }

    /** The fact's assertions that the rules may see. What this KP holds is not, or it could support itself. */
    public List<Assertion> counting(Fact fact) {
        if (!judgesFacts) {
            return replica.assertionsOf(fact).stream()
                    .filter(assertion -> !replica.isHeldHere(assertion))
                    .toList();
        }
        return entries.getOrDefault(fact, List.of()).stream()
                .filter(entry -> !entry.denied && !entry.tooOld)
                .map(entry -> entry.assertion)
                .toList();
    }

    /** When the decisions may next change with no write. */
    public Instant nextChange(Instant now) {
        return Collections.min(List.of(time.nextChange(now), ages.nextExpiry()));
    }

    public Footprint footprint() {
        return policy.footprint();
    }

    /** Rises whenever a permit may have changed. */
    long revision() {
        return revision;
    }

    /** What the set may do, if it is imported. */
    Optional<Permit> permit(RuleSetName name, Hospitality hospitality) {
        var set = new Value.Str(name.toString());
        if (!hospitality.imports().contains(name) && !firsts(Decision.IMPORT).contains(set)) {
            return Optional.empty();
        }
        Set<Value> derivable = new HashSet<>(hospitality.accepted());
        derivable.addAll(granted(Decision.MAY_DERIVE, set));
        return Optional.of(new Permit(
                granted(Decision.MAY_READ, set),
                derivable,
                granted(Decision.MAY_CALL, set),
                firsts(Decision.MAY_CONSTRAIN).contains(set),
                whitelists(requireNonNull(sets.get(name)))));
    }

    private Stream<List<Value>> all(Decision decision) {
        return decided.getOrDefault(decision, Set.of()).stream();
    }

    private Set<Value> firsts(Decision decision) {
        return all(decision).map(arguments -> arguments.get(0)).collect(toSet());
    }

    private Set<Value> granted(Decision decision, Value set) {
        return all(decision)
                .filter(arguments -> arguments.get(0).equals(set))
                .map(arguments -> arguments.get(1))
                .map(predicate -> predicate instanceof Value.Iri ? predicate : new Value.Str(textOf(predicate)))
                .collect(toSet());
    }

    private Map<Integer, Set<String>> whitelists(Described described) {
        IdentityHashMap<Statement, Integer> positions = new IdentityHashMap<>();
        described.tree().statements().forEach(statement -> positions.put(statement, positions.size()));
        Map<Integer, Set<String>> whitelists = new HashMap<>();
        all(Decision.WHITELIST).forEach(arguments -> {
            if (arguments.get(0) instanceof Value.Int id) {
                described
                        .tree()
                        .statement(id.value())
                        .map(positions::get)
                        .ifPresent(position -> whitelists
                                .computeIfAbsent(position, key -> new TreeSet<>())
                                .add(textOf(arguments.get(1))));
            }
        });
        return whitelists;
    }

    /** A name may be written as a string or as a constant. */
    private static String textOf(Value name) {
        return name instanceof Value.Str string ? string.text() : name.toString();
    }
}
