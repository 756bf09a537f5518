package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.term.Comparisons;
import org.jspecify.annotations.Nullable;

/** An aggregate or a conditional literal under one binding of its global variables, shared by all that use it. */
final class Group extends Vertex implements Claim.OfGroup {
    final GroupTemplate template;
    final GroundAtom demand;
    final Instances members = new Instances();
    final Instances users = new Instances();

    /** Whether members have changed since the users were last told. */
    boolean changed;

    /** False until its members have been joined. */
    boolean ready;

    /** If its users are assignments, the values that they have heads for. */
    Set<Value> assigned = Set.of();

    private final boolean open;
    private final Comparisons comparisons;

    /** Of a settled aggregate, the active members. */
    private final @Nullable Tally tally;

    /** Of a settled conditional literal, the active members whose consequent fails. */
    private int violations;

    /** The active members of a settled group, once it has had many. An open one is solved whole in any case. */
    private @Nullable Bundle bundle;

    Group(GroupTemplate template, GroundAtom demand, Comparisons comparisons) {
        this.template = template;
        this.demand = demand;
        this.open = template.isOpen();
        this.comparisons = comparisons;
        this.tally = open || template.function == null ? null : new Tally(template.function);
    }

    boolean isOpen() {
        return open;
    }

    @Override
    boolean isUndecided() {
        return open;
    }

    @Override
    void forEachOpenNeighbour(Consumer<Vertex> visitor) {
        members.forEach(visitor::accept);
        users.forEach(visitor::accept);
    }

    /** Brings the tally up to date with a member. */
    void recount(Instance member) {
        boolean counts = !open && member.active && (tally != null || !member.consequentHolds());
        if (counts != member.tallied) {
            member.tallied = counts;
            if (tally == null) {
                violations += counts ? 1 : -1;
            } else {
                tally.change(tupleOf(member), counts ? 1 : -1);
            }
        }
    }

    /** Brings the bundles up to date with a member, and names those that change. */
    void rebundle(Instance member, Consumer<Claim> touched) {
        if (bundle != null) {
            bundle.update(member, touched);
        } else if (!open && members.count() > Bundle.MOST_MEMBERS) {
            var root = new Bundle(this, member.template.origin);
            members.forEach(each -> root.update(each, touched));
            bundle = root;
        }
    }

    /** The claim that has a member's inference. */
    Claim counterOf(Instance member) {
        return bundle == null ? this : bundle.holding(member);
    }

    /** Visits the group and its bundles. */
    void forEachClaim(Consumer<Claim> visitor) {
        visitor.accept(this);
        if (bundle != null) {
            bundle.forEachNode(visitor);
        }
    }

    static Value.Function tupleOf(Instance member) {
        return (Value.Function) requireNonNull(member.term);
    }

    /** Whether the check may hold: for a settled group, whether it does. */
    boolean allows(Instance.Check check, Evaluator evaluator) {
        if (!ready || open) {
            return ready;
        }
        if (tally == null) {
            return violations == 0;
        }
        Value value = tally.value();
        for (int i = 0; i < check.bounds().size(); i++) {
            if (!evaluator.isDefined(
                    value, check.use().relations().get(i), check.bounds().get(i), template.span())) {
                return false;
            }
        }
        return satisfies(value, check);
    }

    /** Whether the check of an active instance holds in the answer. */
    boolean holdsInAnswer(Instance.Check check) {
        if (!open) {
            return true;
        }
        if (template.function == null) {
            return !members.anyActive(member -> member.holds() && !member.consequentHolds());
        }
        var chosen = new Tally(template.function);
        members.forEach(member -> {
            if (member.holds()) {
                chosen.change(tupleOf(member), 1);
            }
        });
        return satisfies(chosen.value(), check);
    }

    private boolean satisfies(Value value, Instance.Check check) {
        boolean within = true;
        for (int i = 0; i < check.bounds().size(); i++) {
            within &= comparisons.holds(
                    value, check.use().relations().get(i), check.bounds().get(i));
        }
        return within != (check.use().sign() == Sign.NOT);
    }

    /** Every value that the aggregate may have, and perhaps more; or null if there are more than the limit. */
    @Nullable
    Set<Value> values(long limit) {
        if (tally != null) {
            return Set.of(tally.value());
        }
        var certain = new Tally(requireNonNull(template.function));
        Set<Value.Function> possible = new LinkedHashSet<>();
        members.forEach(member -> {
            if (member.active && isCertain(member)) {
                certain.change(tupleOf(member), 1);
            } else if (member.active) {
                possible.add(tupleOf(member));
            }
        });
        return certain.valuesWithSomeOf(possible, limit);
    }

    private static boolean isCertain(Instance member) {
        return Stream.concat(member.positive.stream(), member.tested.stream()).noneMatch(atom -> atom.table.open);
    }

    @Override
    public List<List<Inference>> counted() {
        return bundle == null ? byTuple(members::forEach) : List.of(bundle.asCounted());
    }

    static List<List<Inference>> byTuple(Consumer<Consumer<Instance>> members) {
        Map<Object, List<Inference>> byTuple = new LinkedHashMap<>();
        members.accept(member -> {
            if (member.holds()) {
                byTuple.computeIfAbsent(member.term == null ? member : member.term, key -> new ArrayList<>(1))
                        .add(member.toInference());
            }
        });
        return List.copyOf(byTuple.values());
    }

    @Override
    public void forEachDependent(Consumer<Claim> visitor) {
        users.forEach(instance -> instance.forEachConclusion(visitor));
    }
}
