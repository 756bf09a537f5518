package org.chalkspace.solver.pipeline;

import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.search.SearchOptions;

/** How to ground and search, and whether the independent checker sees each answer set. */
public record Settings(GroundOptions ground, SearchOptions search, boolean verify) {
    public static final Settings DEFAULT = new Settings(GroundOptions.DEFAULT, SearchOptions.DEFAULT, false);
}
