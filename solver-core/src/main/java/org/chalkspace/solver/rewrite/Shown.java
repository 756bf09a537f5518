package org.chalkspace.solver.rewrite;

import java.util.Set;
import org.chalkspace.solver.syntax.Signature;

/** The predicates whose atoms an answer shows: all that users can write, or only the listed ones. */
public record Shown(boolean all, Set<Signature> listed) {
    public static final Shown ALL = new Shown(true, Set.of());

    public Shown {
        listed = Set.copyOf(listed);
    }

    public boolean includes(Signature predicate) {
        return all ? !predicate.isHidden() : listed.contains(predicate);
    }
}
