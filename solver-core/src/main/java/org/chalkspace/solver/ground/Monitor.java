package org.chalkspace.solver.ground;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Watches a grounding: holds it to its limits, asks whether to stop, and passes warnings on. */
final class Monitor {
    private static final int STEPS_BETWEEN_CHECKS = 4096;

    private final GroundOptions options;
    private final long instanceLimit;
    private final long repeatLimit;
    private final Set<Span> warned = new HashSet<>();
    private @Nullable NormalRule rule;
    private long atoms;
    private long instances;
    private long repeats;
    private int countdown = 1;
    private @Nullable Span lastWarned;

    Monitor(GroundOptions options) {
        this.options = options;
        this.instanceLimit = Math.min(options.limit(), Integer.MAX_VALUE) * GroundOptions.INSTANCES_PER_ATOM;
        this.repeatLimit = Math.min(options.limit(), Integer.MAX_VALUE) * GroundOptions.REPEATS_PER_ATOM;
    }

    /** Names the rule that is to blame for whatever happens next. */
    void enter(NormalRule rule) {
        this.rule = rule;
    }

    /** Counts a small piece of work. */
    void step() {
        if (--countdown == 0) {
            countdown = STEPS_BETWEEN_CHECKS;
            askWhetherToStop();
        }
    }

    void askWhetherToStop() {
        if (options.stop().getAsBoolean()) {
            throw new GroundingStopped(Diagnostic.error(place(), "grounding was stopped in " + ruleName()), true);
        }
    }

    void countAtom() {
        requireRoomForAtoms(++atoms);
    }

    void requireRoomForAtoms(long count) {
        if (count > options.limit()) {
            throw tooLarge(options.limit(), "atoms");
        }
    }

    void countInstance() {
        if (++instances > instanceLimit) {
            throw tooLarge(instanceLimit, "instances of rules");
        }
    }

    /** Counts an instance that derives a fact again. These take no room, but a rule can run away on them alone. */
    void countRepeat() {
        if (++repeats > repeatLimit) {
            throw tooLarge(repeatLimit, "derivations of known facts");
        }
    }

    void requireRoomForTerms(int count) {
        if (count > instanceLimit) {
            throw tooLarge(instanceLimit, "terms");
        }
    }

    private GroundingStopped tooLarge(long limit, String things) {
        return tooLarge(String.format(Locale.ROOT, "passed the limit of %,d %s", limit, things));
    }

    GroundingStopped outOfMemory() {
        return tooLarge("ran out of memory");
    }

    private GroundingStopped tooLarge(String what) {
        return new GroundingStopped(
                Diagnostic.error(place(), "grounding " + what + " in " + ruleName())
                        .withHint(
                                "If the rule makes new values without end, bound them with a condition such as X < 100."),
                false);
    }

    /** Refuses the program because a number in the current rule is too large. */
    ProgramException overflow(ArithmeticException cause) {
        return overflow(place(), cause);
    }

    static ProgramException overflow(Span place, ArithmeticException cause) {
        return new ProgramException(Diagnostic.error(place, String.valueOf(cause.getMessage()))
                .withHint("Integers have 64 bits, so they end at " + Long.MAX_VALUE + "."));
    }

    private Span place() {
        return rule == null ? Span.NONE : rule.origin().span();
    }

    private String ruleName() {
        if (rule == null) {
            return "the facts";
        }
        return place().isKnown() ? "this rule" : "the rule " + rule.origin();
    }

    /** Whether the place has had no warning yet. From now on it counts as having had one. */
    @SuppressWarnings("ReferenceEquality") // Only a shortcut, for a place that fails millions of times in a row.
    boolean isFirstWarning(Span place) {
        boolean first = place != lastWarned && warned.add(place);
        lastWarned = place;
        return first;
    }

    void warn(Span place, String cause, String hint) {
        options.warnings().accept(Diagnostic.warning(place, cause).withHint(hint));
    }

    void warnUndefined(Span place, String operation) {
        warn(place, operation + " is undefined", "Instances in which this happens are dropped.");
    }
}
