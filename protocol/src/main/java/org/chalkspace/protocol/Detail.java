package org.chalkspace.protocol;

/** How much of each assertion's lineage a reader wants. */
public enum Detail {
    /** Contributors and restrictions. */
    SUMMARY,

    /** Also the derivations. */
    PROOFS
}
