package org.chalkspace.solver.incremental;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What an independent part is made of: atoms, instances and groups. */
abstract class Vertex {
    /** The part that it was in when it was last solved. */
    @Nullable
    Part part;

    /** Whether it belongs in a part, since the search has a say in it. */
    abstract boolean isUndecided();

    /** Visits the vertices that are in its part if both they and it are undecided. */
    abstract void forEachOpenNeighbour(Consumer<Vertex> visitor);
}
