package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Makes the instance for a binding that a join has found. */
final class Instantiator {
    private final Evaluator evaluator;
    private final BiFunction<GroupTemplate, Value.Function, Group> groups;

    /** {@code groups} finds or makes the group that an atom asks for. */
    Instantiator(Evaluator evaluator, BiFunction<GroupTemplate, Value.Function, Group> groups) {
        this.evaluator = evaluator;
        this.groups = groups;
    }

    /** The instance, not yet linked, or null if one of its terms is undefined. */
    @Nullable
    Instance make(Template template, @Nullable Value[] binding, @Nullable GroundAtom[] matched) {
        // Every term is evaluated before any atom or group is made, so that a dropped instance leaves nothing behind.
        List<Value> values = new ArrayList<>();
        for (Expression expression : template.outcomes()) {
            Value value = expression.evaluate(binding, evaluator);
            if (value == null) {
                return null;
            }
            values.add(value);
        }
        Iterator<Value> next = values.iterator();
        var instance = new Instance(template, positive(matched), tested(template, next), checks(template, next));
        // Undefined, it fails: "every reading is below 30" does not hold while one is "unavailable".
        instance.failsOutright = template.comparison != null && !template.comparison.holds(binding, evaluator);
        if (template.consequent != null) {
            Value.Function consequent = template.consequent.atom().evaluate(binding, evaluator);
            instance.consequent =
                    consequent == null ? null : template.consequent.table().intern(consequent);
            instance.failsOutright = consequent == null;
        }
        if (template.term != null) {
            instance.term = next.next();
        }
        if (template.head != null && template.kind == Template.Kind.DISJUNCT) {
            // An undefined alternative does not drop its instance: as in gringo, it satisfies the disjunction.
            Value.Function head = template.head.atom().evaluate(binding, evaluator);
            instance.heads =
                    head == null ? List.of() : List.of(template.head.table().intern(head));
        } else if (template.head != null && template.kind != Template.Kind.ASSIGNMENT) {
            instance.heads = List.of(atom(template.head, next));
        }
        if (template.memberOf != null) {
            instance.memberOf =
                    groups.apply(template.memberOf, instance.positive.get(0).value());
        }
        return instance;
    }

    /** A copy of an assignment, with a head for each of the values. */
    static Instance assigning(Instance assignment, Collection<Value> values) {
        var copy = new Instance(assignment.template, assignment.positive, assignment.tested, assignment.checks);
        var stem = (Value.Function) requireNonNull(assignment.term);
        Table table = requireNonNull(assignment.template.head).table();
        copy.term = stem;
        copy.heads = values.stream()
                .map(value -> {
                    List<Value> arguments = new ArrayList<>(stem.arguments());
                    arguments.add(value);
                    return table.intern(new Value.Function(stem.name(), arguments));
                })
                .toList();
        return copy;
    }

    private static List<GroundAtom> positive(@Nullable GroundAtom[] matched) {
        List<GroundAtom> atoms = new ArrayList<>(matched.length);
        for (GroundAtom atom : matched) {
            if (atom != null) {
                atoms.add(atom);
            }
        }
        return List.copyOf(atoms);
    }

    private static List<GroundAtom> tested(Template template, Iterator<Value> next) {
        GroundAtom[] atoms = new GroundAtom[template.tested.size()];
        Arrays.setAll(atoms, i -> atom(template.tested.get(i), next));
        return List.of(atoms);
    }

    private List<Instance.Check> checks(Template template, Iterator<Value> next) {
        Instance.Check[] checks = new Instance.Check[template.groups.size()];
        for (int i = 0; i < checks.length; i++) {
            Template.GroupUse use = template.groups.get(i);
            Group group = groups.apply(use.group(), (Value.Function) next.next());
            Value[] bounds = new Value[use.bounds().size()];
            Arrays.setAll(bounds, unused -> next.next());
            checks[i] = new Instance.Check(use, group, List.of(bounds));
        }
        return List.of(checks);
    }

    private static GroundAtom atom(Template.Reference reference, Iterator<Value> next) {
        return reference.table().intern((Value.Function) next.next());
    }
}
