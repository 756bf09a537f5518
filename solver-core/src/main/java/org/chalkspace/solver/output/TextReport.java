package org.chalkspace.solver.output;

import java.util.Map;
import java.util.StringJoiner;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.pipeline.Mode;

/** For people, and close to what clingo prints. */
final class TextReport extends Report {
    TextReport(Target target) {
        super(target);
    }

    @Override
    void write(Answer answer) {
        out.println(
                switch (target.mode()) {
                    case BRAVE -> "In some answer set:";
                    case CAUTIOUS -> "In every answer set:";
                    case ANSWERS, COUNT -> "Answer: " + answers;
                });
        StringJoiner line = new StringJoiner(" ");
        answer.shown().forEach(value -> line.add(text(value)));
        out.println(line);
        if (!subject.queries().isEmpty() && target.mode() != Mode.ANSWERS) {
            out.println("Query: " + (answer.shown().isEmpty() ? "no" : "yes"));
        }
        if (!answer.costs().isEmpty()) {
            out.println("Optimization: " + costs(answer.costs(), " "));
        }
    }

    @Override
    void write(Answer answer, Map<Value, Value> degrees) {
        out.println("Answer: " + answers);
        StringJoiner line = new StringJoiner(" ");
        answer.shown().forEach(value -> line.add(text(value) + "=" + degrees.get(value)));
        out.println(line);
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (isCounting(result)) {
            out.println("Models: " + count(result));
        }
        out.println(verdict(result));
        list(statistics, out, "", ": ");
    }
}
