package org.chalkspace.solver.ground;

import org.chalkspace.solver.rewrite.NormalRule;

/**
 * What the queries of one rule share.
 *
 * @param values a term for each slot. Queries run one at a time, so one array serves them all.
 */
@SuppressWarnings("ArrayRecordComponent") // The array is meant to be shared and changed.
record Scope(Workspace workspace, NormalRule rule, int[] values) {}
