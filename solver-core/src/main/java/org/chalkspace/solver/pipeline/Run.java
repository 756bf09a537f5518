package org.chalkspace.solver.pipeline;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Problem;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.CallFailure;
import org.chalkspace.solver.fuzzy.FuzzyAnswers;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.search.Model;
import org.chalkspace.solver.search.ModelListener;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchResult;
import org.chalkspace.solver.search.SearchStatistics;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.verify.AnswerSetCheck;
import org.jspecify.annotations.Nullable;

/**
 * Answers one question. Whatever stops it early, it ends with the best answer so far or with {@code UNKNOWN}. Its state
 * is guarded by its lock, so that another thread can {@link #abandon} it.
 */
public final class Run {
    /** Why a run ended, if the memory ran out. */
    public static final Diagnostic OUT_OF_MEMORY = Diagnostic.note(Span.NONE, "out of memory");

    private final Question question;
    private final Settings settings;
    private final Stop stop;
    private final Observer observer;
    private final Map<String, Number> statistics = new LinkedHashMap<>();
    private final long start = System.nanoTime();

    private @Nullable Supplier<Answer> best;
    private @Nullable Answer last;
    private long count;
    private @Nullable Outcome outcome;

    public Run(Question question, Settings settings, Stop stop, Observer observer) {
        this.question = question;
        this.settings = settings;
        this.stop = stop;
        this.observer = observer;
    }

    /** Grounds and searches. It throws a {@link ProgramException} if grounding finds the program at fault. */
    public Outcome execute(Solvable solvable) {
        GroundOptions options = settings.ground().withStop(stop);
        try {
            return solvable instanceof Instance instance
                    ? search(instance, instance.ground(options, this::warn))
                    : grade((FuzzyInstance) solvable, options.withWarnings(this::warn));
        } catch (GroundingStopped stopped) {
            Diagnostic reason = stopped.diagnostic();
            return abandon(
                    stopped.cancelled()
                            ? Diagnostic.note(reason.span(), stop.reason().cause() + " while grounding")
                            : reason);
        } catch (CallFailure failure) {
            return abandon(failure.diagnostic());
        } catch (OutOfMemoryError e) {
            return abandon(OUT_OF_MEMORY);
        }
    }

    /** Ends the run with what it has. The observer hears nothing after this. */
    public synchronized Outcome abandon(Diagnostic reason) {
        boolean optimal = last != null && last.optimal();
        Result.Status status = last == null && best == null ? Result.Status.UNKNOWN : Result.Status.SATISFIABLE;
        return finish(optimal ? Result.Status.OPTIMAL : status, false, Optional.of(reason));
    }

    private Outcome search(Instance instance, Grounding grounding) {
        GroundProgram program = grounding.program();
        Display display = new Display(grounding);
        begin(new Subject(instance.program().prefixes(), instance.queries(), display.widest()), sizeOf(program));
        Search search = new Search(program, settings.search().withStop(stop));
        ModelListener progress = model -> improve(verified(model, program), display);
        ModelListener answers =
                model -> deliver(display.answer(verified(model, program)::holds, model.costs(), model.optimal()));
        SearchResult result = switch (question.mode()) {
            case ANSWERS ->
                question.limit() == 1 && hasCosts(program)
                        ? search.optimize(progress)
                        : enumerate(search, program, progress, answers);
            case COUNT -> settings.verify() ? countVerified(search, program) : search.count();
            case BRAVE -> search.brave(display.atoms());
            case CAUTIOUS -> search.cautious(display.atoms());
        };
        result.last().ifPresent(model -> verified(model, program));
        countCalls(grounding.externalCalls());
        return conclude(result, search.statistics(), display);
    }

    /** Fuzzy rules know only {@link Mode#ANSWERS}. */
    private Outcome grade(FuzzyInstance instance, GroundOptions options) {
        try (FuzzyAnswers answers = instance.ground(options)) {
            begin(new Subject(instance.program().prefixes(), List.of(), 0), Map.of());
            FuzzyAnswers.Finding finding = answers.next();
            while (finding instanceof FuzzyAnswers.Found found && deliver(found) && !found.last()) {
                finding = answers.next();
            }
            return conclude(finding, answers.statistics());
        }
    }

    private synchronized boolean deliver(FuzzyAnswers.Found found) {
        List<Value> shown =
                found.degrees().keySet().stream().sorted(Display::compare).toList();
        return deliver(new Answer(shown, List.of(), false), answer -> observer.answer(answer, found.degrees()));
    }

    private synchronized Outcome conclude(FuzzyAnswers.Finding finding, Map<String, Number> work) {
        if (outcome != null) {
            return outcome;
        }
        statistics.putAll(work);
        if (finding instanceof FuzzyAnswers.Undecided undecided) {
            return abandon(undecided.reason());
        }
        if (finding instanceof FuzzyAnswers.Stopped) {
            return abandon(stop.reason());
        }
        boolean exhausted = !(finding instanceof FuzzyAnswers.Found found) || found.last();
        return finish(
                count == 0 ? Result.Status.UNSATISFIABLE : Result.Status.SATISFIABLE, exhausted, Optional.empty());
    }

    private static boolean hasCosts(GroundProgram program) {
        return !program.costLevels().isEmpty();
    }

    private static SearchResult enumerate(
            Search search, GroundProgram program, ModelListener progress, ModelListener answers) {
        return hasCosts(program) ? search.enumerateOptimal(progress, answers) : search.enumerate(answers);
    }

    private SearchResult countVerified(Search search, GroundProgram program) {
        ModelListener check = model -> {
            verified(model, program);
            return true;
        };
        return enumerate(search, program, check, check);
    }

    private Model verified(Model model, GroundProgram program) {
        if (settings.verify()) {
            BitSet atoms = model.atoms();
            Optional<String> fault = AnswerSetCheck.fault(program, atoms);
            if (fault.isPresent() || !AnswerSetCheck.costs(program, atoms).equals(model.costs())) {
                throw new IllegalStateException("the checker rejects an answer: " + fault.orElse("its cost is wrong"));
            }
        }
        return model;
    }

    private synchronized void countCalls(long calls) {
        if (outcome == null && calls > 0) {
            statistics.put("ExternalCalls", calls);
        }
    }

    private synchronized void warn(Diagnostic warning) {
        if (outcome == null) {
            observer.warning(warning);
        }
    }

    private static Map<String, Number> sizeOf(GroundProgram program) {
        return new TreeMap<>(Map.of("Atoms", program.atomCount(), "Rules", program.ruleCount()));
    }

    private synchronized void begin(Subject subject, Map<String, Number> size) {
        if (outcome == null) {
            statistics.put("GroundingSeconds", seconds());
            statistics.putAll(size);
            observer.begin(subject);
        }
    }

    private synchronized boolean improve(Model model, Display display) {
        if (outcome == null) {
            best = () -> display.answer(model::holds, model.costs(), false);
            observer.improved(display.costs(model.costs()));
        }
        return outcome == null;
    }

    private boolean deliver(Answer answer) {
        return deliver(answer, observer::answer);
    }

    private synchronized boolean deliver(Answer answer, Predicate<Answer> recipient) {
        if (outcome != null) {
            return false;
        }
        last = answer;
        count++;
        return recipient.test(answer) && count != question.limit();
    }

    private synchronized Outcome conclude(SearchResult result, SearchStatistics work, Display display) {
        if (outcome != null) {
            return outcome;
        }
        record(work);
        Result.Status status = Result.Status.valueOf(result.status().name());
        boolean optimal = status == Result.Status.OPTIMAL;
        List<Long> costs = result.last().map(Model::costs).orElse(List.of());
        if (question.mode() == Mode.COUNT) {
            count = result.models();
        } else if (question.mode() == Mode.ANSWERS) {
            best = result.last()
                    .<Supplier<Answer>>map(model -> () -> display.answer(model::holds, costs, optimal))
                    .orElse(best);
        } else if (isSound(result, costs)) {
            deliver(display.answer(Set.copyOf(result.consequences())::contains, costs, optimal));
        } else if (status != Result.Status.UNSATISFIABLE) {
            status = Result.Status.UNKNOWN;
        }
        return finish(status, result.exhausted(), result.interrupted() ? Optional.of(stop.reason()) : Optional.empty());
    }

    /** Cut short, brave consequences are too few but true, while cautious ones may be false. */
    private boolean isSound(SearchResult result, List<Long> costs) {
        boolean found = result.status() == SearchResult.Status.OPTIMAL
                || (result.status() == SearchResult.Status.SATISFIABLE && costs.isEmpty());
        return found && (result.exhausted() || question.mode() == Mode.BRAVE);
    }

    private Outcome finish(Result.Status status, boolean exhausted, Optional<Problem> interruption) {
        if (outcome == null) {
            if (last == null && best != null) {
                deliver(best.get());
            }
            statistics.put("TotalSeconds", seconds());
            outcome = new Outcome(
                    new Result(status, count, exhausted, Optional.ofNullable(last), interruption),
                    Collections.unmodifiableMap(statistics));
        }
        return outcome;
    }

    private void record(SearchStatistics work) {
        statistics.put("Variables", work.variables());
        statistics.put("Clauses", work.clauses());
        statistics.put("WeightConstraints", work.weightConstraints());
        statistics.put("LoopAtoms", work.loopAtoms());
        statistics.put("HeadCycles", work.headCycles());
        statistics.put("Choices", work.choices());
        statistics.put("Conflicts", work.conflicts());
        statistics.put("Propagations", work.propagations());
        statistics.put("Restarts", work.restarts());
        statistics.put("UnfoundedSets", work.unfoundedSets());
        statistics.put("MinimalityChecks", work.minimalityChecks());
        statistics.put("Cores", work.cores());
    }

    private BigDecimal seconds() {
        return BigDecimal.valueOf(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start), 3);
    }
}
