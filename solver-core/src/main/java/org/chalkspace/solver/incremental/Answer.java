package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Statement;

/** The outputs that were last reported, and those that have differed from them since. */
final class Answer {
    private final Consumer<Claim> watcher;
    private final Set<Value.Function> reported = new HashSet<>();
    private Set<Value.Function> differing = new LinkedHashSet<>();

    Answer(SessionOptions options) {
        this.watcher = options.watcher();
    }

    /** Notes that a claim's inferences may have changed. */
    void touch(Claim claim) {
        watcher.accept(claim);
    }

    /** Notes that an atom's truth, or its inferences, may have changed. */
    void update(GroundAtom atom) {
        touch(atom);
        if (atom.table.isOutput) {
            if (atom.holds() == reported.contains(atom.value())) {
                differing.remove(atom.value());
            } else {
                differing.add(atom.value());
            }
        }
    }

    /** Notes that nothing holds any more. */
    void forget() {
        differing = new LinkedHashSet<>(reported);
    }

    Step.Solved report(Set<Statement> unproved, List<Diagnostic> warnings) {
        List<Value.Function> added = new ArrayList<>();
        List<Value.Function> removed = new ArrayList<>();
        for (Value.Function output : differing) {
            if (reported.remove(output)) {
                removed.add(output);
            } else {
                reported.add(output);
                added.add(output);
            }
        }
        // Clearing would cost as much as the largest step so far.
        differing = new LinkedHashSet<>();
        return new Step.Solved(added, removed, unproved, warnings);
    }
}
