package org.chalkspace.protocol;

/** One part of a {@link Transaction}. */
public sealed interface Operation {

    /** An operation that makes the caller assert a triple. */
    sealed interface Asserting extends Operation {
        Triple triple();

        Attributes attributes();

        /** An operation of the same kind. */
        default Asserting with(Triple other, Attributes otherAttributes) {
            if (this instanceof Put) {
                return new Put(other, otherAttributes);
            }
            return this instanceof Replace ? new Replace(other, otherAttributes) : new Hold(other, otherAttributes);
        }
    }

    /** Asserts a triple. If the caller already does, with other attributes, that assertion is replaced. */
    record Put(Triple triple, Attributes attributes) implements Asserting {}

    /**
     * Asserts a triple in place of the values that the caller had for its subject and predicate before this
     * transaction. A value that stays gets the new commit time, as a fresh reading should.
     */
    record Replace(Triple triple, Attributes attributes) implements Asserting {}

    /** Asserts a triple until it is released or the caller's lease ends. It is apart from a put of the same triple. */
    record Hold(Triple triple, Attributes attributes) implements Asserting {}

    /** Ends the caller's hold on a triple. */
    record Release(Triple triple) implements Operation {}

    /**
     * Removes what the caller put. A steward removes everyone's assertions of the triple, but under a lease it leaves
     * those that are held.
     */
    record Delete(Triple triple) implements Operation {}

    /** Removes what the caller put that matches a pattern, and nobody else's assertions, even for a steward. */
    record Clear(Pattern pattern) implements Operation {}

    /** Removes exactly one assertion. A member may name only its own. */
    record Remove(Assertion.Key key) implements Operation {}

    /** Stores an assertion from another space as it is. For stewards; its route must not be empty. */
    record Copy(Assertion assertion) implements Operation {}
}
