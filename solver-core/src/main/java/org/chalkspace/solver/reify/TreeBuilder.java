package org.chalkspace.solver.reify;

import static org.chalkspace.solver.reify.MalformedTreeException.quote;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Gathers claims about nodes, in any order, and turns them into trees if they have the shape that {@link Kind}
 * describes. Time and memory are in proportion to the claims, whatever they say. Every method throws {@link
 * MalformedTreeException}.
 *
 * <p>Nodes may be shared, as when a metaprogram builds one rule from the parts of another, but only so far that the
 * tree is not much larger than the claims.
 */
public final class TreeBuilder {
    /** The position of a list's node that was given none. Such nodes come last, in the order of their ids. */
    public static final long ANYWHERE = Long.MAX_VALUE;

    /** Room for the deepest term that the parser takes, and for the nodes that hold it and its pools together. */
    private static final int DEEPEST = 2 * Parser.NESTING_LIMIT + 10;

    private static final int MOST_GROWTH = 10;
    private static final int SMALL = 10_000;
    private static final int CHARACTERS_AS_A_NODE = 32;

    private record Link(long position, Value child) {}

    private static final class Draft {
        final Map<Part, Value> attributes = new TreeMap<>();
        final Map<Part, List<Link>> links = new TreeMap<>();
        final Map<Part, Long> lengths = new TreeMap<>();

        @Nullable
        Kind kind;

        boolean reached;
        boolean onPath;
        long size = 1;
    }

    private final Map<Value, Draft> drafts = new LinkedHashMap<>();
    private final Function<Part, String> naming;
    private long claimedSize;
    private long builtSize;

    /** Messages call parts by the names that {@code naming} gives. */
    public TreeBuilder(Function<Part, String> naming) {
        this.naming = naming;
    }

    public void kind(Value node, Kind kind) {
        Draft draft = draft(node);
        if (draft.kind != null && draft.kind != kind) {
            throw new MalformedTreeException(node, "it is both " + describe(draft.kind) + " and " + describe(kind));
        }
        draft.kind = kind;
    }

    /** Claims a flag, a text or a number. */
    public void attribute(Value node, Part part, Value value) {
        requireShape(node, part, value);
        Draft draft = draft(node);
        Value earlier = draft.attributes.putIfAbsent(part, value);
        if (earlier == null) {
            long size = length(value) / CHARACTERS_AS_A_NODE;
            draft.size += size;
            claimedSize += size;
        } else if (!earlier.equals(value)) {
            throw twice(node, part, earlier, value);
        }
    }

    public void child(Value node, Part part, long position, Value child) {
        draft(node).links.computeIfAbsent(part, key -> new ArrayList<>(2)).add(new Link(position, child));
        claimedSize++;
    }

    /** Claims how many nodes a list has. */
    void length(Value node, Part part, long length) {
        Long earlier = draft(node).lengths.put(part, length);
        if (earlier != null && earlier != length) {
            throw new MalformedTreeException(
                    node, "it should have both " + earlier + " and " + length + " of " + naming.apply(part));
        }
    }

    /** The programs, in the order of their ids. Every node must belong to one. */
    public List<Tree> build() {
        Map<Value, Draft> roots = new TreeMap<>();
        drafts.forEach((id, draft) -> {
            if (draft.kind == Kind.PROGRAM) {
                roots.put(id, draft);
            }
        });
        List<Tree> programs = new ArrayList<>();
        roots.forEach((id, draft) -> programs.add(build(id, draft, Kind.PROGRAM, 0)));
        drafts.forEach((id, draft) -> {
            if (!draft.reached) {
                throw new MalformedTreeException(id, "it is no part of any statement of a rule set");
            }
        });
        return programs;
    }

    private Tree build(Value id, Draft draft, Kind kind, int depth) {
        builtSize += draft.size;
        if (builtSize > MOST_GROWTH * claimedSize + SMALL) {
            throw new MalformedTreeException(
                    id,
                    "shared nodes make the rules more than " + MOST_GROWTH + " times as large as their description");
        }
        if (depth > DEEPEST) {
            throw new MalformedTreeException(id, "it is nested more than " + DEEPEST + " deep");
        }
        refuseStrayParts(id, kind, draft.attributes.keySet());
        refuseStrayParts(id, kind, draft.links.keySet());
        draft.reached = true;
        draft.onPath = true;
        Tree tree = new Tree(id, kind);
        for (Slot slot : kind.slots()) {
            fill(tree, draft, slot, depth);
        }
        draft.lengths.forEach((part, length) -> requireLength(tree, part, length));
        draft.onPath = false;
        return tree;
    }

    private void fill(Tree tree, Draft draft, Slot slot, int depth) {
        Part part = slot.part();
        Value value = draft.attributes.get(part);
        List<Link> links = draft.links.get(part);
        if (value != null) {
            tree.with(part, value);
        } else if (links != null && slot.role() != null) {
            List<Link> ordered = ordered(tree.id(), part, links);
            // A shared node's lists are not sorted, nor their repeats dropped, over and over.
            draft.links.put(part, ordered);
            for (Link link : ordered) {
                tree.with(part, descend(tree, part, slot.role(), link.child(), depth + 1));
            }
        } else if (slot.required()) {
            throw new MalformedTreeException(
                    tree.id(), describe(tree.kind()) + " needs " + naming.apply(part) + ", which is missing");
        }
    }

    private Tree descend(Tree parent, Part part, Role role, Value id, int depth) {
        Draft draft = drafts.get(id);
        if (draft != null && draft.onPath) {
            throw new MalformedTreeException(
                    id, "it is a part of itself: there is a cycle through " + place(parent, part));
        }
        if (draft == null || draft.kind == null) {
            throw new MalformedTreeException(
                    id, "it is " + place(parent, part) + ", but its own description is missing");
        }
        if (!draft.kind.fills(role)) {
            throw new MalformedTreeException(
                    id,
                    "it is " + describe(draft.kind) + ", but " + place(parent, part) + " must be "
                            + role.description());
        }
        return build(id, draft, draft.kind, depth);
    }

    private List<Link> ordered(Value node, Part part, List<Link> claimed) {
        if (claimed.size() == 1
                && (claimed.get(0).position() == ANYWHERE || claimed.get(0).position() == 1)) {
            return claimed;
        }
        List<Link> links = withoutRepeats(claimed);
        for (int i = 0; i < links.size(); i++) {
            long position = links.get(i).position();
            boolean taken = i > 0 && position != ANYWHERE && position == i;
            if (taken || (i > 0 && part.shape() == Part.Shape.CHILD)) {
                throw twice(node, part, links.get(i - 1).child(), links.get(i).child());
            }
            if (position != ANYWHERE && position != i + 1) {
                throw new MalformedTreeException(
                        node,
                        naming.apply(part) + " has position " + position + ", but position " + (i + 1) + " is missing");
            }
        }
        return links;
    }

    /** Sorts links, and drops those that say nothing new. */
    private static List<Link> withoutRepeats(List<Link> claimed) {
        List<Link> sorted = new ArrayList<>(claimed);
        sorted.sort(Comparator.comparingLong(Link::position).thenComparing(Link::child));
        Map<Value, Long> lastPositions = new HashMap<>();
        List<Link> links = new ArrayList<>();
        for (Link link : sorted) {
            Long last = lastPositions.put(link.child(), link.position());
            if (last == null || (last != link.position() && link.position() != ANYWHERE)) {
                links.add(link);
            }
        }
        return links;
    }

    private void refuseStrayParts(Value id, Kind kind, Collection<Part> parts) {
        for (Part part : parts) {
            if (!kind.parts().contains(part)) {
                throw new MalformedTreeException(id, describe(kind) + " cannot have " + naming.apply(part));
            }
        }
    }

    private void requireLength(Tree tree, Part part, long length) {
        int found = tree.children(part).size();
        if (found != length) {
            throw new MalformedTreeException(
                    tree.id(), "it should have " + length + " of " + naming.apply(part) + ", but has " + found);
        }
    }

    private void requireShape(Value node, Part part, Value value) {
        String needed = switch (part.shape()) {
            case FLAG -> value.equals(Tree.SET) ? null : "true";
            case TEXT -> value instanceof Value.Str || value instanceof Value.Iri ? null : "a string";
            case NUMBER -> value instanceof Value.Int ? null : "an integer";
            case CHILD, LIST -> "a node";
        };
        if (needed != null) {
            throw new MalformedTreeException(node, naming.apply(part) + " must be " + needed + ", not " + quote(value));
        }
    }

    private Draft draft(Value node) {
        return drafts.computeIfAbsent(node, id -> new Draft());
    }

    private MalformedTreeException twice(Value node, Part part, Value first, Value second) {
        return new MalformedTreeException(
                node,
                "it has two of " + naming.apply(part) + " where one belongs: " + quote(first) + " and "
                        + quote(second));
    }

    private String place(Tree parent, Part part) {
        return "the " + naming.apply(part) + " of node " + quote(parent.id());
    }

    private static int length(Value value) {
        if (value instanceof Value.Iri iri) {
            return iri.iri().length();
        }
        return value instanceof Value.Str string ? string.text().length() : 0;
    }

    private static String describe(Kind kind) {
        String name = kind.className();
        return ("AEIOU".indexOf(name.charAt(0)) < 0 ? "a " : "an ") + name;
    }
}
