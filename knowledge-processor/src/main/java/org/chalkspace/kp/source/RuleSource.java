package org.chalkspace.kp.source;

import org.chalkspace.protocol.Client;

/**
 * Supplies a KP's own rules or its policy, and their later versions.
 *
 * @param <T> the rules, checked and ready to run
 */
public interface RuleSource<T> {
    /** Rules that never change. */
    static <T> RuleSource<T> of(T rules) {
        return (client, listener) -> {
            listener.loaded(rules);
            return () -> {};
        };
    }

    /** Tells the listener, from any thread, the rules as they are now, and then each change. It does not block. */
    Following follow(Client client, Listener<T> listener);

    /** Hears of the rules. */
    interface Listener<T> {
        void loaded(T rules);

        /** The newest version cannot run, so the one before it should go on. */
        void broken(String problem);

        /** There are no rules, so nothing should be held. */
        void absent(String reason);

        /** For rules that live on the board: the listener has heard all about them up to this version. */
        void reached(long version);
    }

    /** Close it to hear no more. */
    interface Following extends AutoCloseable {
        @Override
        void close();
    }
}
