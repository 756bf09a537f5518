package org.chalkspace.solver.incremental;

import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.term.Comparisons;

/**
 * What a session reports, and within what bounds it works.
 *
 * @param outputs the predicates whose changes a step reports
 * @param dispensable the outputs of which a step may leave some out, if they rest on a call that failed
 * @param leaning decides among answers that are equally good
 * @param budgets the budget that each statement draws on; statements with equal budgets share one
 * @param watcher told of each claim whose truth or whose inferences may have changed, in the midst of a step
 * @param cancelled asked often whether to abandon the step
 */
public record SessionOptions(
        Set<Signature> outputs,
        Set<Signature> dispensable,
        Leaning leaning,
        Comparisons comparisons,
        Function<Statement, Budget> budgets,
        Consumer<Claim> watcher,
        BooleanSupplier cancelled) {

    public SessionOptions {
        outputs = Set.copyOf(outputs);
        dispensable = Set.copyOf(dispensable);
    }

    /** Options for the board's data, with strict comparisons. */
    public static SessionOptions reporting(Set<Signature> outputs) {
        Budget budget = Budget.fittingHeap();
        return new SessionOptions(
                outputs,
                Set.of(),
                output -> Leaning.Wish.EITHER,
                Comparisons.STRICT,
                rule -> budget,
                claim -> {},
                () -> false);
    }

    public SessionOptions withLeaning(Leaning leaning) {
        return new SessionOptions(outputs, dispensable, leaning, comparisons, budgets, watcher, cancelled);
    }

    public SessionOptions withComparisons(Comparisons comparisons) {
        return new SessionOptions(outputs, dispensable, leaning, comparisons, budgets, watcher, cancelled);
    }

    public SessionOptions withBudgets(Function<Statement, Budget> budgets) {
        return new SessionOptions(outputs, dispensable, leaning, comparisons, budgets, watcher, cancelled);
    }

    public SessionOptions withWatcher(Consumer<Claim> watcher) {
        return new SessionOptions(outputs, dispensable, leaning, comparisons, budgets, watcher, cancelled);
    }

    public SessionOptions withCancelled(BooleanSupplier cancelled) {
        return new SessionOptions(outputs, dispensable, leaning, comparisons, budgets, watcher, cancelled);
    }

    public SessionOptions withDispensable(Set<Signature> dispensable) {
        return new SessionOptions(outputs, dispensable, leaning, comparisons, budgets, watcher, cancelled);
    }
}
