package org.chalkspace.console.solve;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.chalkspace.kp.policy.UntrustedText;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.output.Format;
import org.chalkspace.solver.output.Report;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Observer;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.pipeline.Subject;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;

/** Answers as {@code chalk solve} does. */
final class AnswerSets implements Job {
    private static final String NAME = "program";
    private static final int MOST_CHARACTERS = 16 << 20;

    private final long models;
    private final Optional<Mode> chosenMode;
    private final Optional<String> query;
    private final List<String> constants;
    private final Format format;
    private final Duration timeLimit;

    AnswerSets(Options options) {
        models = options.models();
        chosenMode = options.mode();
        query = options.query();
        constants = options.constants();
        format = options.format();
        timeLimit = options.timeLimit();
    }

    @Override
    public String mediaType() {
        return switch (format) {
            case JSON -> JSON;
            case CSV -> "text/csv; charset=utf-8";
            case RULEML -> "application/xml";
            case SPARQL_XML -> "application/sparql-results+xml";
            case TEXT, COMPETITION, POSIX, SAT -> "text/plain; charset=utf-8";
        };
    }

    @Override
    public String run(byte[] text, BooleanSupplier abandoned) {
        var stop = new Stop(timeLimit, abandoned);
        try {
            Program program = UntrustedText.parse(Source.decode(NAME, text), constants, ATOMS);
            if (query.isPresent()) {
                program = program.asking(Parser.parseAtom(Source.of("query", query.get()), program.prefixes()));
            }
            return solve(new Instance(program, List.of()), stop);
        } catch (ProgramException e) {
            throw new RefusedException(e.getMessage(), e);
        }
    }

    private String solve(Instance instance, Stop stop) {
        Mode mode = chosenMode.orElse(instance.queries().isEmpty() ? Mode.ANSWERS : Mode.CAUTIOUS);
        var out = new StringWriter();
        Report report = format.report(new Report.Target(
                new PrintWriter(out), new PrintWriter(Writer.nullWriter()), List.of(NAME), mode, false));
        var settings = new Settings(GroundOptions.DEFAULT.withLimit(ATOMS), SearchOptions.DEFAULT, false);
        report.end(new Run(new Question(mode, models), settings, stop, new Bounded(report, out)).execute(instance));
        return out.toString();
    }

    /** Ends an enumeration when the reply is full. */
    private record Bounded(Report report, StringWriter out) implements Observer {
        @Override
        public void begin(Subject subject) {
            report.begin(subject);
        }

        @Override
        public boolean answer(Answer answer) {
            requirePrintable(answer);
            return report.answer(answer) && out.getBuffer().length() < MOST_CHARACTERS;
        }

        /** Terms share their parts, so a small grounding can have a text that no memory holds. */
        private static void requirePrintable(Answer answer) {
            Deque<Value> pending = new ArrayDeque<>(answer.shown());
            for (long length = 0; !pending.isEmpty(); length++) {
                Value value = pending.pop();
                if (value instanceof Value.Function function) {
                    length += function.name().length();
                    function.arguments().forEach(pending::push);
                } else {
                    length += value.toString().length();
                }
                if (length > MOST_CHARACTERS) {
                    throw new RefusedException("an answer set is over the limit of " + (MOST_CHARACTERS >> 20)
                            + " MB; show less with #show");
                }
            }
        }
    }
}
