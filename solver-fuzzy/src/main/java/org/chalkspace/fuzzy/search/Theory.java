package org.chalkspace.fuzzy.search;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;

/** The completion of a part, and what has been added to it. It names no class of Z3's, which may be missing. */
interface Theory {
    /** A degree for each atom of the part. If some are irrational, they are approximate and it is not exact. */
    record Model(List<Rational> degrees, boolean exact) {}

    /** No atom of the loop may exceed the best of the rules that feed it from outside. */
    void addLoop(Collection<Node> loop, List<GroundRule> feeders);

    /** Some atom must differ from these degrees, by at least the margin of {@link #solve}. */
    void exclude(List<Rational> degrees);

    /** Rules out the last model, which need not be exact. */
    void excludeLast();

    /** A model, if there is one. With a margin of 0, any difference from an excluded answer will do. */
    Optional<Model> solve(List<Wish> wishes, Rational margin, BooleanSupplier stop);
}
