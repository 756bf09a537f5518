package org.chalkspace.solver.oracle;

import java.util.List;

/**
 * Writes a small, safe program with a finite grounding, in the language that we share with clingo. Equal seeds give
 * equal programs.
 *
 * <p>A program has three layers: facts, a few guesses that rest on them, and rules that may recurse in any way.
 */
public final class ProgramGenerator {
    /**
     * Rules that never apply, yet make the atoms of the top layer known from the start. clingo 5.4.1 sometimes finishes
     * a recursive aggregate before it has met all of its atoms.
     */
    static final String IDLE_RULES = """
            { never }. :- never. any(-3..3; x) :- never.
            { a; b; c; -a; p(X); -p(X); q(X); r(X,Y) } :- any(X), any(Y).
            """;

    private static final List<String> SHOWABLE =
            List.of("a/0", "b/0", "c/0", "p/1", "q/1", "r/2", "-p/1", "-a/0", "g/1", "h/0", "out/1", "s/1", "triple/3");

    private final Dice dice;
    private final boolean board;
    private final StringBuilder text = new StringBuilder();

    private ProgramGenerator(long seed) {
        this.dice = new Dice(seed);
        this.board = dice.percent(15);
    }

    public static String generate(long seed) {
        return new ProgramGenerator(seed).program();
    }

    private String program() {
        facts();
        guesses();
        dice.repeat(2, 8, () -> rule(new Scope(dice, board))).forEach(this::line);
        if (text.indexOf("s(") >= 0 && dice.percent(50)) {
            line(dice.pick(":- s(1), h.", ":- s(X), not g(X).", ":~ s(X). [1,X]"));
        }
        if (dice.percent(25)) {
            dice.repeat(1, 3, () -> optimisation(new Scope(dice, board))).forEach(this::line);
        }
        if (dice.percent(25)) {
            line(directive(new Scope(dice, board)));
        }
        // Unless triple/3 is listed, we show a triple as "set:p"(S,O), which clingo cannot.
        if (board || dice.percent(15)) {
            SHOWABLE.stream().filter(predicate -> dice.percent(75)).forEach(shown -> line("#show " + shown + "."));
            line("#show.");
        }
        return text.toString();
    }

    private void facts() {
        line("#const n = " + dice.pick("2", "2", "1+1", "3") + ".");
        line(dice.pick("d(1..n).", "d(0;1).", "d(1). d(2).", "d(0..2).", "d(1;2;x).", "d(-1;1)."));
        line("e(" + String.join(";", dice.repeat(1, 4, () -> dice.between(0, 2) + "," + dice.between(0, 2))) + ").");
        line("t(" + String.join(";", dice.repeat(1, 3, () -> new Scope(dice, board).groundTerm())) + ").");
        if (board) {
            line("link(\"set:p\";\"set:r\";other). triple(1," + dice.pick("\"set:p\"", "\"set:r\"", "other") + ",2).");
        }
    }

    private void guesses() {
        line(dice.pick(
                "{ g(X) : d(X) }.",
                "{ g(1..2) }.",
                "1 { g(X) : d(X) } 2.",
                "g(X) :- d(X), not skip(X). skip(X) :- d(X), not g(X).",
                "g(1) | g(2).",
                "g(1)."));
        line(dice.pick("{ h }.", "h :- not g(1).", "h :- not not h.", "h.", "#external h.", "#external h. [free]"));
        if (dice.percent(50)) {
            line(dice.pick(
                    "{ a; b }.", "{ p(1;2) }.", "a | b | c.", "{ q(X) } :- d(X).", "p(1) | q(1).", "{ c; -a }."));
        }
    }

    private String rule(Scope scope) {
        String body = scope.body(0, 3);
        int kind = dice.between(0, 99);
        if (kind < 8) {
            return ":- " + scope.body(2, 3) + (body.isEmpty() ? "" : "; " + body) + ".";
        }
        String head = kind < 42
                ? scope.headAtom()
                : kind < 54
                        ? "out(" + scope.anyTerm(2) + ")"
                        : kind < 72 ? scope.choice() : kind < 92 ? scope.disjunction() : scope.headAggregate();
        return head + (body.isEmpty() ? "." : " :- " + body + ".");
    }

    private String optimisation(Scope scope) {
        if (dice.percent(50)) {
            String body = scope.body(1, 2);
            return ":~ " + body + ". [" + scope.cost() + "]";
        }
        List<String> elements = dice.repeat(1, 2, () -> {
            Scope local = scope.local();
            String condition = local.condition();
            return local.cost() + " : " + condition;
        });
        return dice.pick("#minimize", "#maximize") + " { " + String.join("; ", elements) + " }.";
    }

    private String directive(Scope scope) {
        String body = scope.body(1, 2);
        return switch (dice.between(0, 6)) {
            case 0 -> "#project p/1. #project a : " + body + ".";
            case 1 -> "#heuristic a : " + body + ". [1@2,sign]";
            case 2 -> "#defined missing/1. #program base.";
            case 3 -> "#external switch(X) : d(X). [" + dice.pick("true", "false", "free") + "] b :- switch(1).";
            case 4 -> "#edge (X,Y) : e(X,Y), g(X).";
            default -> "#show shown(" + scope.anyTerm(1) + ") : " + body + ".";
        };
    }

    private void line(String statement) {
        text.append(statement).append('\n');
    }
}
