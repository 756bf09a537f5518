package org.chalkspace.broker.store;

import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Triple;

/** Which places of a pattern are bound, as three bits. Of each shape, exactly one pattern matches a given triple. */
final class Shape {
    static final int COUNT = 8;

    private Shape() {}

    static int of(Pattern pattern) {
        return (pattern.subject() == null ? 0 : 4)
                | (pattern.predicate() == null ? 0 : 2)
                | (pattern.object() == null ? 0 : 1);
    }

    static Pattern matching(Triple triple, int shape) {
        return new Pattern(
                (shape & 4) == 0 ? null : triple.subject(),
                (shape & 2) == 0 ? null : triple.predicate(),
                (shape & 1) == 0 ? null : triple.object());
    }
}
