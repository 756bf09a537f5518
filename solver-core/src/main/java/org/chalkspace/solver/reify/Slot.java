package org.chalkspace.solver.reify;

import org.jspecify.annotations.Nullable;

/** A part as one kind of node has it. {@code role} says what its nodes must be, if it holds any. */
record Slot(Part part, boolean required, @Nullable Role role) {
    static Slot needs(Part part) {
        return new Slot(part, true, null);
    }

    static Slot needs(Part part, Role role) {
        return new Slot(part, true, role);
    }

    static Slot may(Part part) {
        return new Slot(part, false, null);
    }

    static Slot may(Part part, Role role) {
        return new Slot(part, false, role);
    }
}
