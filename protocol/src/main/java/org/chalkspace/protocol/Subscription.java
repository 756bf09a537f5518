package org.chalkspace.protocol;

import java.util.List;
import java.util.Set;

/** A snapshot of some patterns and then every later change to them, in order, across reconnections. */
public interface Subscription extends AutoCloseable {

    /** Asks for other patterns. They take effect when {@link Listener#patternsChanged} is called. */
    void changePatterns(Set<Pattern> patterns);

    @Override
    void close();

    /**
     * All listeners of one client are called one at a time, in the node's order. A listener that blocks holds back that
     * client alone, and must not wait for the client's own answers.
     */
    interface Listener {
        /** Replaces all that is known. It comes first, and again after an absence too long to resume from. */
        void snapshot(Snapshot snapshot);

        /** The matching part of a transaction. Versions rise, and skip those that did not match. */
        void changed(Change change);

        /** Nothing else that matches has changed up to this version. */
        default void reached(long version) {}

        /** The patterns are now these. The difference removes what no longer matches, and adds what newly does. */
        default void patternsChanged(Set<Pattern> patterns, Change difference) {
            changed(difference);
        }

        /** All that is left out now, in a secured space. It comes before the snapshot or change that alters it. */
        default void omitted(List<Omission> omissions) {}

        /** The connection is lost. The client keeps trying, and resumes by itself. */
        default void disconnected(String reason) {}

        /** The connection is back. What was missed follows. */
        default void reconnected() {}

        /** The node turned the subscription down, and it has ended. */
        default void refused(String reason) {
            throw new RefusedException(reason);
        }
    }
}
