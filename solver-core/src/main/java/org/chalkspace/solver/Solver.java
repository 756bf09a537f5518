package org.chalkspace.solver;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Observer;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/**
 * A program, and the facts that were added to it. Each question grounds and searches afresh, on the calling thread.
 * Only {@link #cancel} may be called from another thread.
 *
 * <p>Parsing and every question throw an {@link InvalidProgramException} if the program is at fault. If the program
 * has costs, every question is about its optimal answer sets.
 */
public final class Solver {
    private final Program program;
    private final List<Value.Function> facts = new ArrayList<>();
    private final Map<String, Statement> constants = new LinkedHashMap<>();
    private Consumer<? super Problem> warnings = warning -> {};
    private Catalogue sources = Catalogue.BUILT_IN;
    private Duration timeLimit = Stop.NO_LIMIT;
    private volatile boolean cancelled;

    private Solver(Program program) {
        this.program = program;
    }

    /** Parses rules. They may include the shipped libraries, but no files. */
    public static Solver parse(String rules) {
        return new Solver(Parser.parse(rules));
    }

    /** Reads files of rules, and those that they include. */
    public static Solver read(Path... files) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path file : files) {
            sources.add(Source.read(file));
        }
        return new Solver(Parser.parse(sources, Includes.FILES));
    }

    /** Adds a fact. Its strings stay strings, whatever they hold. */
    public Solver add(Value.Function fact) {
        facts.add(fact);
        return this;
    }

    /** Gives a constant a value, in place of any that {@code #const} gives it. */
    public Solver define(String name, Value value) {
        constants.put(name, new Statement.Const(name, new Term.Constant(value, Span.NONE), true, Span.NONE));
        return this;
    }

    /**
     * Lets the rules call the plugin's sources, which hide any built-in ones of their names. A call that fails ends its
     * question with an {@link Result#interruption}. The caller closes the plugin.
     *
     * @throws IllegalArgumentException if another plugin has a source of the same name
     */
    public Solver use(Plugin plugin) {
        sources = sources.with(plugin);
        return this;
    }

    /** Limits the time of each later question. */
    public Solver timeLimit(Duration limit) {
        this.timeLimit = limit;
        return this;
    }

    /** Sets who hears of warnings, such as undefined arithmetic. By default nobody does. */
    public Solver onWarning(Consumer<? super Problem> listener) {
        this.warnings = listener;
        return this;
    }

    /** Finds one answer set. If interrupted, it gives the best so far. */
    public Result solve() {
        return ask(new Question(Mode.ANSWERS, 1), answer -> true);
    }

    /** Streams each answer set to the listener as it is found, until the listener returns false. None is stored. */
    public Result solve(Predicate<? super Answer> listener) {
        return ask(new Question(Mode.ANSWERS, Question.ALL), listener);
    }

    /** Counts the answer sets. */
    public Result count() {
        return ask(new Question(Mode.COUNT, Question.ALL), answer -> true);
    }

    /** Finds what at least one answer set shows. */
    public Result brave() {
        return ask(new Question(Mode.BRAVE, Question.ALL), answer -> true);
    }

    /** Finds what every answer set shows. For a program with a query, that is the query's answer. */
    public Result cautious() {
        return ask(new Question(Mode.CAUTIOUS, Question.ALL), answer -> true);
    }

    /** Ends the running question soon, and every later one at once. Interrupting its thread ends just that one. */
    public void cancel() {
        cancelled = true;
    }

    private Result ask(Question question, Predicate<? super Answer> listener) {
        Thread asker = Thread.currentThread();
        Stop stop = new Stop(timeLimit, () -> cancelled || asker.isInterrupted());
        Instance instance = new Instance(program.with(constants.values()), facts, sources);
        Observer observer = new Observer() {
            @Override
            public boolean answer(Answer answer) {
                return listener.test(answer);
            }

            @Override
            public void warning(Diagnostic warning) {
                warnings.accept(warning);
            }
        };
        return new Run(question, Settings.DEFAULT, stop, observer)
                .execute(instance)
                .result();
    }
}
