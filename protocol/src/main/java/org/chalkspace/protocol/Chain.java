package org.chalkspace.protocol;

import java.util.Set;

/**
 * The run of KP steps that led to a transaction, by which KPs tell a loop from work that keeps arriving. The node passes
 * it on to stewards' subscriptions untouched, and may forget it in a restart.
 */
public record Chain(Set<String> kps, int length, int repeats) {
    public static final Chain NONE = new Chain(Set.of(), 0, 0);

    public Chain {
        kps = Names.of(kps);
        if (length < 0 || repeats < 0) {
            throw new IllegalArgumentException("a chain's counts cannot be negative");
        }
    }
}
