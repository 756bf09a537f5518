package org.chalkspace.broker.log;

import java.util.OptionalLong;

/**
 * One of the nodes that keep a space, as this node sees it.
 *
 * @param behind how many committed entries of the log it lacks; only the leader knows, and only of its followers
 */
public record Keeper(String name, boolean self, Role role, OptionalLong behind) {
    public enum Role {
        LEADER,
        FOLLOWER,
        /** It has not answered the leader of late. */
        SILENT,
        /** There is no leader, or this node is not the one to know. */
        UNKNOWN
    }
}
