package org.chalkspace.solver.output;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Observer;
import org.chalkspace.solver.pipeline.Outcome;
import org.chalkspace.solver.pipeline.Subject;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;

/** Writes one run in one format. Warnings, progress and whatever the format has no place for go to a second stream. */
public abstract class Report implements Observer {
    /**
     * Where to write, and about what.
     *
     * @param inputs the names of the files that were read
     */
    public record Target(PrintWriter out, PrintWriter err, List<String> inputs, Mode mode, boolean statistics) {}

    static final int SUCCESS = 0;
    static final int NO = 1;
    static final int UNKNOWN = 3;

    final Target target;
    final PrintWriter out;
    Subject subject = new Subject(Prefixes.BUILT_IN, List.of(), 0);
    Printer printer = Printer.PLAIN;

    /** How many answers have been written, the one in hand included. */
    long answers;

    private final Map<Value, String> texts = new HashMap<>();

    Report(Target target) {
        this.target = target;
        this.out = target.out();
    }

    @Override
    public void begin(Subject subject) {
        this.subject = subject;
        this.printer = new Printer(subject.prefixes());
    }

    @Override
    public void warning(Diagnostic warning) {
        target.err().println(warning);
    }

    @Override
    public void improved(List<BigDecimal> costs) {
        target.err().println("best so far: " + costs(costs, " "));
    }

    @Override
    public final boolean answer(Answer answer) {
        answers++;
        write(answer);
        return true;
    }

    @Override
    public final boolean answer(Answer answer, Map<Value, Value> degrees) {
        answers++;
        write(answer, degrees);
        return true;
    }

    /** Ends the report, and returns the exit status that the format calls for. */
    public final int end(Outcome outcome) {
        close(outcome.result(), target.statistics() ? outcome.statistics() : Map.of());
        return status(outcome.result());
    }

    abstract void write(Answer answer);

    /** Only a format that {@link Format#hasDegrees} is asked for this. */
    void write(Answer answer, Map<Value, Value> degrees) {
        throw new UnsupportedOperationException("this format has no place for degrees");
    }

    abstract void close(Result result, Map<String, Number> statistics);

    int status(Result result) {
        return result.interruption().isPresent()
                ? UNKNOWN
                : result.status() == Result.Status.UNSATISFIABLE ? NO : SUCCESS;
    }

    /** A value in rule syntax. An enumeration shows the same values again and again, so their texts are kept. */
    String text(Value value) {
        return answers > 1 ? texts.computeIfAbsent(value, printer::print) : printer.print(value);
    }

    /** Writes each shown value after a space, with none inside it. Only a string can hold one, so it is escaped. */
    void writeWords(Answer answer) {
        answer.shown()
                .forEach(value -> out.append(' ')
                        .append(text(value).replace(" ", "\\u0020").replace("\t", "\\t")));
    }

    boolean isCounting(Result result) {
        return target.mode() == Mode.COUNT && result.status() != Result.Status.UNKNOWN;
    }

    /** The count, with a plus sign if there may be more. */
    static String count(Result result) {
        return result.count() + (result.exhausted() ? "" : "+");
    }

    static String verdict(Result result) {
        return result.status() == Result.Status.OPTIMAL
                ? "OPTIMUM FOUND"
                : result.status().name();
    }

    static String costs(List<BigDecimal> costs, String separator) {
        return costs.stream()
                .map(cost -> cost.stripTrailingZeros().toPlainString())
                .collect(joining(separator));
    }

    static void list(Map<String, Number> statistics, PrintWriter to, String start, String between) {
        statistics.forEach((name, value) -> to.println(start + name + between + value));
    }
}
