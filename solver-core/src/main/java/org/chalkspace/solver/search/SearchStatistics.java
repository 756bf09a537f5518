package org.chalkspace.solver.search;

/**
 * The size of a problem after simplification, and the work of all searches on it so far, on all threads.
 *
 * @param loopAtoms atoms on positive loops; 0 for a tight program
 * @param headCycles components that need the minimality check
 * @param unfoundedSets sets of atoms made false because they only supported each other
 * @param cores unsatisfiable cores that raised the lower bound of an optimisation
 * @param threads the most threads that ran at once
 */
public record SearchStatistics(
        int variables,
        int clauses,
        int weightConstraints,
        int loopAtoms,
        int headCycles,
        long choices,
        long conflicts,
        long propagations,
        long restarts,
        long unfoundedSets,
        long minimalityChecks,
        long cores,
        int threads) {}
