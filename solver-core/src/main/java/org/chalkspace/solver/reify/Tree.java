package org.chalkspace.solver.reify;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** A node of a reified program, with all that is under it. It has the shape that its {@link Kind} describes. */
public final class Tree {
    /** The value of a flag that is set. */
    public static final Value SET = new Value.Function("true");

    /** One value or one node of a part. A list has one entry for each of its nodes, in order. */
    private record Entry(
            Part part, @Nullable Value value, @Nullable Tree child) {}

    /** Hears of the parts of one node. */
    public interface Visitor {
        void attribute(Part part, Value value);

        /** {@code position} counts from 1 within the part. */
        void child(Part part, int position, Tree child);
    }

    private final Value id;
    private final Kind kind;
    private final List<Entry> entries = new ArrayList<>(3);

    Tree(Value id, Kind kind) {
        this.id = id;
        this.kind = kind;
    }

    public Value id() {
        return id;
    }

    public Kind kind() {
        return kind;
    }

    /** Visits this node's own parts, not those of its children. */
    public void visit(Visitor visitor) {
        Part previous = null;
        int position = 0;
        for (Entry entry : entries) {
            position = entry.part() == previous ? position + 1 : 1;
            previous = entry.part();
            if (entry.child() != null) {
                visitor.child(entry.part(), position, entry.child());
            } else {
                visitor.attribute(entry.part(), requireNonNull(entry.value()));
            }
        }
    }

    Tree with(Part part, Value value) {
        entries.add(new Entry(part, value, null));
        return this;
    }

    Tree with(Part part, String text) {
        return with(part, new Value.Str(text));
    }

    /** The nodes of one list must be added one after another. */
    Tree with(Part part, Tree child) {
        entries.add(new Entry(part, null, child));
        return this;
    }

    boolean has(Part part) {
        return find(part) != null;
    }

    Value value(Part part) {
        return requireNonNull(requireNonNull(find(part)).value());
    }

    /** An IRI is given in angle brackets. */
    String text(Part part) {
        return value(part) instanceof Value.Iri iri ? "<" + iri.iri() + ">" : ((Value.Str) value(part)).text();
    }

    long number(Part part) {
        return ((Value.Int) value(part)).value();
    }

    Tree child(Part part) {
        return requireNonNull(requireNonNull(find(part)).child());
    }

    List<Tree> children(Part part) {
        List<Tree> children = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.part() == part) {
                children.add(requireNonNull(entry.child()));
            }
        }
        return children;
    }

    private @Nullable Entry find(Part part) {
        for (Entry entry : entries) {
            if (entry.part() == part) {
                return entry;
            }
        }
        return null;
    }
}
