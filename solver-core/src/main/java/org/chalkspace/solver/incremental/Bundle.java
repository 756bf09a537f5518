package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.chalkspace.solver.syntax.Statement;

/**
 * A node of the trie into which a large group sorts its active members, by the hash of their tuples. A change of one
 * member touches one path, so whoever remembers something about each claim can keep the rest. A node has either members
 * or children.
 */
final class Bundle implements Claim.OfShare {
    static final int MOST_MEMBERS = 32;
    private static final int BITS = 3;

    private final Claim parent;
    private final Statement rule;
    private final int shift;
    private final Set<Instance> members = new LinkedHashSet<>();
    private final Map<Integer, Bundle> children = new TreeMap<>();

    Bundle(Claim parent, Statement rule) {
        this(parent, rule, Integer.SIZE - BITS);
    }

    private Bundle(Claim parent, Statement rule, int shift) {
        this.parent = parent;
        this.rule = rule;
        this.shift = shift;
    }

    /** Puts a member in if it is active, or takes it out, and names each node on its path. */
    void update(Instance member, Consumer<Claim> touched) {
        touched.accept(this);
        if (!children.isEmpty()) {
            passDown(member, touched);
        } else if (!member.active) {
            members.remove(member);
        } else if (members.add(member) && members.size() > MOST_MEMBERS && shift >= 0) {
            members.forEach(each -> passDown(each, touched));
            members.clear();
        }
    }

    private void passDown(Instance member, Consumer<Claim> touched) {
        int slot = slotOf(member);
        Bundle child = children.computeIfAbsent(slot, unused -> new Bundle(this, rule, shift - BITS));
        child.update(member, touched);
        if (child.members.isEmpty() && child.children.isEmpty()) {
            children.remove(slot);
        }
    }

    private int slotOf(Instance member) {
        int hash = Objects.requireNonNullElse(member.term, member).hashCode() * 0x9E3779B1;
        return (hash >>> shift) & ((1 << BITS) - 1);
    }

    /** The lowest node on a member's path. */
    Bundle holding(Instance member) {
        Bundle child = children.isEmpty() ? null : children.get(slotOf(member));
        return child == null ? this : child.holding(member);
    }

    /** Visits this node and all below it. */
    void forEachNode(Consumer<Claim> visitor) {
        visitor.accept(this);
        children.values().forEach(child -> child.forEachNode(visitor));
    }

    /** This node as one of the things that its parent counts. */
    List<Inference> asCounted() {
        return List.of(new Inference(rule, List.of(this), List.of()));
    }

    @Override
    public List<List<Inference>> counted() {
        List<List<Inference>> counted = new ArrayList<>(Group.byTuple(members::forEach));
        children.values().forEach(child -> counted.add(child.asCounted()));
        return counted;
    }

    @Override
    public void forEachDependent(Consumer<Claim> visitor) {
        visitor.accept(parent);
    }
}
