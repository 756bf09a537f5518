package org.chalkspace.solver.search;

/** Receives answer sets as they are found, always on the thread that started the search. */
@FunctionalInterface
public interface ModelListener {
    /** Returns whether the search should go on. */
    boolean onModel(Model model);
}
