package org.chalkspace.fuzzy;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chalkspace.solver.fuzzy.FuzzyAnswers;
import org.chalkspace.solver.fuzzy.FuzzyLogic;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.term.Arithmetic;

/** The first answers of a program, and how the search for them ended. */
record Solved(
        List<Map<String, BigDecimal>> answers,
        FuzzyAnswers.Finding end,
        Map<String, Number> statistics,
        List<String> warnings) {
    static final FuzzyLogic LOGIC = FuzzyLogic.find();

    static NormalProgram rewrite(String rules) {
        return LOGIC.rewrite(Dialect.FUZZY.parse(List.of(Source.of("test.lp", rules)), Includes.NONE));
    }

    static Solved upTo(int most, String rules) {
        List<Map<String, BigDecimal>> answers = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        GroundOptions options = GroundOptions.DEFAULT.withWarnings(warning -> warnings.add(warning.cause()));
        try (FuzzyAnswers search = LOGIC.solve(rewrite(rules), List.of(), options)) {
            FuzzyAnswers.Finding finding = search.next();
            while (finding instanceof FuzzyAnswers.Found found) {
                Map<String, BigDecimal> answer = new TreeMap<>();
                found.degrees().forEach((atom, degree) -> answer.put(atom.toString(), Arithmetic.toDecimal(degree)));
                answers.add(answer);
                if (found.last() || answers.size() == most) {
                    break;
                }
                finding = search.next();
            }
            return new Solved(answers, finding, search.statistics(), warnings);
        }
    }

    boolean isExhausted() {
        return end instanceof FuzzyAnswers.Exhausted || (end instanceof FuzzyAnswers.Found found && found.last());
    }

    /** Each answer as {@code a=0.5 b=1}. */
    List<String> texts() {
        return answers.stream()
                .map(answer -> answer.toString().replace(", ", " ").replaceAll("[{}]", ""))
                .toList();
    }
}
