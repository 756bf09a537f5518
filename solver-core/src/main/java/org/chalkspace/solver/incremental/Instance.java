package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Sign;
import org.jspecify.annotations.Nullable;

/** A ground instance of a template. It lives for as long as all its positive atoms are present. */
final class Instance extends Vertex {
    /** The use of a group by one instance, with the values of its guards. */
    record Check(Template.GroupUse use, Group group, List<Value> bounds) {}

    final Template template;
    final List<GroundAtom> positive;

    /** In the order of the template's {@code tested}. */
    final List<GroundAtom> tested;

    final List<Check> checks;

    // Set once, before the instance is linked.
    List<GroundAtom> heads = List.of();

    /** A tuple, an external's value, or the head of an assignment without its last argument. */
    @Nullable
    Value term;

    @Nullable
    Group memberOf;

    @Nullable
    GroundAtom consequent;

    /** For an element of a conditional literal with no consequent atom: whether its literal is false or undefined. */
    boolean failsOutright;

    boolean linked;

    /** Whether it lives and nothing settled refutes its body. */
    boolean active;

    /** Whether its group has it in its tally. */
    boolean tallied;

    Instance(Template template, List<GroundAtom> positive, List<GroundAtom> tested, List<Check> checks) {
        this.template = template;
        this.positive = positive;
        this.tested = tested;
        this.checks = checks;
    }

    /** Whether the settled atoms and groups allow the body. */
    boolean isAllowed(Evaluator evaluator) {
        for (int i = 0; i < tested.size(); i++) {
            GroundAtom atom = tested.get(i);
            if (!atom.table.open && !agrees(template.tested.get(i).sign(), atom)) {
                return false;
            }
        }
        for (Check check : checks) {
            if (!check.group.allows(check, evaluator)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the body holds in the answer. */
    boolean holds() {
        if (!active || !template.open) {
            return active;
        }
        if (template.site != null) { // Only the search has asked the source.
            return heads.get(0).holds();
        }
        for (int i = 0; i < tested.size(); i++) {
            if (!agrees(template.tested.get(i).sign(), tested.get(i))) {
                return false;
            }
        }
        return positive.stream().allMatch(GroundAtom::holds)
                && checks.stream().allMatch(check -> check.group.holdsInAnswer(check));
    }

    /** For an element of a conditional literal, whether the literal before the colon holds. */
    boolean consequentHolds() {
        return consequent == null
                ? !failsOutright
                : agrees(requireNonNull(template.consequent).sign(), consequent);
    }

    private static boolean agrees(Sign sign, GroundAtom atom) {
        return atom.holds() != (sign == Sign.NOT);
    }

    /** The positive atoms that the user wrote: the one that asks for a group is left out. */
    List<GroundAtom> premises() {
        return memberOf == null ? positive : positive.subList(1, positive.size());
    }

    Inference toInference() {
        List<Claim> premises = new ArrayList<>(premises());
        List<Value.Function> absent = new ArrayList<>();
        for (int i = 0; i < tested.size(); i++) {
            if (template.tested.get(i).sign() == Sign.NOT) {
                absent.add(tested.get(i).value());
            }
        }
        if (consequent != null && requireNonNull(template.consequent).sign() == Sign.POSITIVE) {
            premises.add(consequent);
        } else if (consequent != null && !consequent.holds()) {
            absent.add(consequent.value());
        }
        checks.forEach(check -> premises.add(check.group));
        return new Inference(template.origin, List.copyOf(premises), List.copyOf(absent));
    }

    @Override
    boolean isUndecided() {
        return active && template.open;
    }

    @Override
    void forEachOpenNeighbour(Consumer<Vertex> visitor) {
        heads.forEach(visitor);
        positive.forEach(visitor);
        tested.forEach(visitor);
        checks.forEach(check -> visitor.accept(check.group));
        if (consequent != null) {
            visitor.accept(consequent);
        }
        if (memberOf != null) {
            visitor.accept(memberOf);
        }
    }

    /** Visits each list that the instance is on while it is linked. */
    void forEachList(Consumer<Instances> visitor) {
        heads.forEach(atom -> visitor.accept(atom.supports));
        positive.forEach(atom -> visitor.accept(atom.uses));
        tested.forEach(atom -> visitor.accept(atom.testers));
        checks.forEach(check -> visitor.accept(check.group.users));
        if (consequent != null) {
            visitor.accept(consequent.testers);
        }
        if (memberOf != null) {
            visitor.accept(memberOf.members);
        }
    }

    /** What it counts for in a budget. */
    int weight() {
        return Math.max(1, heads.size());
    }

    void forEachConclusion(Consumer<Claim> visitor) {
        heads.forEach(visitor);
        if (memberOf != null) {
            visitor.accept(memberOf.counterOf(this));
        }
    }
}
