package org.chalkspace.solver.ground;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.search.Model;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;

/** Runs the stages around the grounder. */
final class Programs {
    private Programs() {}

    static Grounding ground(String text) {
        return ground(text, GroundOptions.DEFAULT);
    }

    static Grounding ground(String text, GroundOptions options) {
        NormalProgram program = Rewriter.rewrite(Parser.parse(text));
        Safety.require(program.rules());
        return Grounder.ground(program, List.of(), options);
    }

    /** Every answer set as {@code {a b}}, followed by its costs as {@code @1,2} if there are any, in sorted order. */
    static List<String> answers(Grounding grounding) {
        List<String> answers = new ArrayList<>();
        new Search(grounding.program(), SearchOptions.DEFAULT)
                .enumerate(model -> answers.add(describe(grounding, model)));
        Collections.sort(answers);
        return answers;
    }

    private static String describe(Grounding grounding, Model model) {
        Stream<Value> uncertain = grounding.outputs().stream()
                .filter(output -> model.holds(output.atom()))
                .map(Grounding.Output::value);
        String shown = Stream.concat(grounding.shownFacts().stream(), uncertain)
                .map(Value::toString)
                .sorted()
                .collect(Collectors.joining(" ", "{", "}"));
        String costs = IntStream.range(0, model.costs().size())
                .mapToObj(
                        level -> grounding.cost(level, model.costs().get(level)).toPlainString())
                .collect(Collectors.joining(","));
        return costs.isEmpty() ? shown : shown + "@" + costs;
    }

    static String text(Grounding grounding) {
        StringBuilder text = new StringBuilder();
        try {
            GroundText.write(grounding, Prefixes.BUILT_IN, text);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString();
    }
}
