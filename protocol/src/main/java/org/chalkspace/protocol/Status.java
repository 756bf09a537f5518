package org.chalkspace.protocol;

import java.util.List;

/**
 * The state of a space, as far as the caller may see it.
 *
 * @param id tells this space from any other of its name, and from itself after its data was wiped
 * @param leader the node that orders the space
 * @param httpUrl where the leader answers HTTP, or empty while it starts
 * @param kps sorted by name, with a lease's holder before those that stand by
 */
public record Status(String space, String id, long version, String leader, String httpUrl, List<Kp> kps) {
    public Status {
        kps = List.copyOf(kps);
    }

    /**
     * One KP process. A holder that is not connected has the state {@code disconnected} until its lease ends.
     *
     * @param settled whether it has nothing left to do for anything that the node has sent it
     */
    public record Kp(String name, KpReport report, boolean settled) {}
}
