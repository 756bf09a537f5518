package org.chalkspace.solver.rewrite;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;

/**
 * A program in normal form.
 *
 * @param shown which atoms an answer shows, besides the terms of {@code Show} heads
 * @param board how triples and atoms stand for one another
 * @param prefixes for printing
 */
public record NormalProgram(List<NormalRule> rules, Shown shown, Board board, Prefixes prefixes) {
    public NormalProgram {
        rules = List.copyOf(rules);
    }

    public NormalProgram withRules(List<NormalRule> rules) {
        return new NormalProgram(rules, shown, board, prefixes);
    }

    @Override
    public String toString() {
        Printer printer = new Printer(prefixes);
        return rules.stream().map(rule -> printer.print(rule.rule()) + "\n").collect(joining());
    }
}
