package org.chalkspace.protocol;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.provenance.Route;
import org.jspecify.annotations.Nullable;

/**
 * A triple, as one owner asserts it. A triple is present while anyone asserts it.
 *
 * @param time when it was committed in the space where it was written
 * @param held whether it lasts only as long as the lease of the KP that owns it
 * @param allow the names and tags that may read it besides its owner and stewards, or null for everyone
 * @param expiry when the node removes it, or null for never
 * @param route the spaces that links have copied it from, its origin first (see {@link Route}); empty if it was written here
 */
public record Assertion(
        Triple triple,
        Party owner,
        Instant time,
        boolean held,
        @Nullable Set<String> allow,
        @Nullable Instant expiry,
        @Nullable Lineage lineage,
        @Nullable Signature signature,
        List<String> route) {

    /** What tells assertions apart. A board has at most one assertion for each key. */
    public record Key(Triple triple, String owner, boolean held, List<String> route) {
        public Key {
            route = List.copyOf(route);
        }

        /** The key of what an owner put in this space. */
        public static Key of(Triple triple, String owner) {
            return new Key(triple, owner, false, List.of());
        }
    }

    public Assertion {
        allow = allow == null ? null : Names.of(allow);
        route = List.copyOf(route);
    }

    /** An assertion with none of the optional parts. */
    public static Assertion of(Triple triple, Party owner, Instant time) {
        return new Assertion(triple, owner, time, false, null, null, null, null, List.of());
    }

    public Key key() {
        return new Key(triple, owner.name(), held, route);
    }

    /** Whether both the allow list and the lineage let a member read this. Stewards read everything. */
    public boolean admits(Party reader) {
        return (allow == null || reader.name().equals(owner.name()) || reader.isOn(allow))
                && (lineage == null || lineage.admits(reader));
    }

    /** Whether the reader's client took this out of an envelope. The node has never seen its triple. */
    public boolean isSealed() {
        return Route.isSealed(route);
    }

    @Internal
    public Assertion withTriple(Triple other) {
        return new Assertion(other, owner, time, held, allow, expiry, lineage, signature, route);
    }

    @Internal
    public Assertion withLineage(@Nullable Lineage other) {
        return new Assertion(triple, owner, time, held, allow, expiry, other, signature, route);
    }

    @Internal
    public Assertion withSignature(@Nullable Signature other) {
        return new Assertion(triple, owner, time, held, allow, expiry, lineage, other, route);
    }
}
