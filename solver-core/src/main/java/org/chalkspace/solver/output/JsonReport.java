package org.chalkspace.solver.output;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import java.util.StringJoiner;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.pipeline.Mode;

/** The shape of {@code clingo --outf=2}. */
final class JsonReport extends Report {
    JsonReport(Target target) {
        super(target);
    }

    private void open() {
        String inputs = target.inputs().stream().map(JsonReport::quoted).collect(joining(", "));
        out.print("{\n  \"Solver\": \"chalk\",\n  \"Input\": [" + inputs
                + "],\n  \"Call\": [\n    {\n      \"Witnesses\": [");
    }

    @Override
    void write(Answer answer) {
        writeWitness(answer, answer.costs().isEmpty() ? "" : ", " + costsOf(answer));
    }

    @Override
    void write(Answer answer, Map<Value, Value> degrees) {
        StringJoiner members = new StringJoiner(", ", ", \"Degrees\": {", "}");
        answer.shown().forEach(value -> members.add(quoted(text(value)) + ": " + degrees.get(value)));
        writeWitness(answer, members.toString());
    }

    private void writeWitness(Answer answer, String furtherMembers) {
        if (answers == 1) {
            open();
        }
        StringJoiner values = new StringJoiner(", ", "[", "]");
        answer.shown().forEach(value -> values.add(quoted(text(value))));
        out.print((answers == 1 ? "" : ",") + "\n        {\"Value\": " + values + furtherMembers + "}");
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (answers == 0) {
            open();
        }
        out.println((answers == 0 ? "]" : "\n      ]") + "\n    }\n  ],");
        out.println("  \"Result\": " + quoted(verdict(result)) + ",");
        out.println("  \"Models\": " + models(result) + ",");
        result.interruption().ifPresent(reason -> out.println("  \"Interrupted\": " + quoted(reason.cause()) + ","));
        if (!statistics.isEmpty()) {
            StringJoiner members = new StringJoiner(",\n    ", "{\n    ", "\n  }");
            statistics.forEach((name, value) -> members.add(quoted(name) + ": " + value));
            out.println("  \"Stats\": " + members + ",");
        }
        out.println("  \"Calls\": 1\n}");
    }

    private String models(Result result) {
        StringJoiner members = new StringJoiner(", ", "{", "}");
        members.add("\"Number\": " + result.count()).add("\"More\": " + yesOrNo(!result.exhausted()));
        if (target.mode() == Mode.BRAVE || target.mode() == Mode.CAUTIOUS) {
            members.add((target.mode() == Mode.BRAVE ? "\"Brave\": " : "\"Cautious\": ") + yesOrNo(result.exhausted()));
        }
        result.last()
                .filter(answer -> !answer.costs().isEmpty())
                .ifPresent(best -> members.add("\"Optimum\": " + yesOrNo(best.optimal()))
                        .add("\"Optimal\": " + (best.optimal() ? result.count() : 0))
                        .add(costsOf(best)));
        return members.toString();
    }

    private static String costsOf(Answer answer) {
        return "\"Costs\": [" + costs(answer.costs(), ", ") + "]";
    }

    private static String yesOrNo(boolean yes) {
        return yes ? "\"yes\"" : "\"no\"";
    }

    private static String quoted(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            if (next < ' ') {
                json.append(String.format("\\u%04x", (int) next));
            } else {
                json.append(next == '"' || next == '\\' ? "\\" : "").append(next);
            }
        }
        return json.append('"').toString();
    }
}
