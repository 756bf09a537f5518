package org.chalkspace.solver.oracle;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Writes the parts of one rule or element. It knows which variables are bound, and uses only those. */
final class Scope {
    private static final List<String> GLOBALS = List.of("X", "Y", "Z");
    private static final List<String> LOCALS = List.of("U", "V");
    private static final List<String> RELATIONS = List.of("=", "!=", "<", "<=", ">", ">=");
    private static final List<String> FUNCTIONS = List.of("#count", "#sum", "#sum", "#sum+", "#min", "#max");

    private final Dice dice;
    private final boolean board;
    private final List<String> unused;
    private final List<String> bound = new ArrayList<>();
    private boolean bindsPredicate;

    Scope(Dice dice, boolean board) {
        this(dice, board, GLOBALS);
    }

    private Scope(Dice dice, boolean board, List<String> unused) {
        this.dice = dice;
        this.board = board;
        this.unused = new ArrayList<>(unused);
    }

    /** The scope of an element. Elements reuse one another's names, which must not capture. */
    Scope local() {
        Scope local = new Scope(dice, board, LOCALS);
        local.bound.addAll(bound);
        local.bindsPredicate = bindsPredicate;
        return local;
    }

    String body(int least, int most) {
        List<String> literals = new ArrayList<>(dice.repeat(least, most, this::bodyLiteral));
        if (dice.percent(30)) {
            Collections.reverse(literals);
        }
        return String.join("; ", literals);
    }

    private String bodyLiteral() {
        int kind = dice.between(0, 99);
        if (kind < 40) {
            return binder();
        }
        if (kind < 70) {
            return test();
        }
        if (kind < 78) {
            Scope local = local();
            String condition = local.condition();
            return local.test() + " : " + condition;
        }
        return kind < 84 ? assignment() : sign() + guarded(kind < 91 ? cardinality() : aggregate());
    }

    /** A literal that may bind variables. */
    private String binder() {
        if (board && dice.percent(35)) {
            String predicate = dice.pick("\"set:p\"", "\"set:q\"", "P", "_");
            boolean global = !unused.contains("U") && !bound.contains("U");
            bindsPredicate |= global && predicate.equals("P");
            predicate = predicate.equals("P") && !bindsPredicate ? "_" : predicate;
            return "triple(" + pattern() + "," + predicate + "," + pattern() + ")";
        }
        return switch (dice.between(0, 13)) {
            case 0, 1, 2 -> "d(" + pattern() + ")";
            case 3 -> "e(" + pattern() + "," + pattern() + ")";
            case 4, 5 -> "g(" + pattern() + ")";
            case 6, 7 -> "p(" + pattern() + ")";
            case 8 -> dice.pick("q", "q", "-p") + "(" + pattern() + ")";
            case 9 -> "r(" + pattern() + "," + pattern() + ")";
            case 10 -> "t(" + dice.pick("f(%s)", "(%s,_)", "-f(%s)", "%s").formatted(pattern()) + ")";
            case 11 -> "d(" + dice.pick("%s", "%s", "-%s").formatted(pattern()) + ")";
            case 12 -> equation();
            default -> dice.pick("a", "b", "c", "h");
        };
    }

    private String equation() {
        String value = dice.percent(50) ? dice.between(0, 1) + ".." + dice.pick("1", "2", "n") : smallTerm();
        return dice.percent(80) ? variable() + " = " + value : "(" + variable() + ",1) = (" + value + ",1)";
    }

    private String pattern() {
        int kind = dice.between(0, 9);
        return kind < 7 ? variable() : kind < 8 ? "_" : String.valueOf(dice.between(0, 2));
    }

    private String variable() {
        if (!unused.isEmpty() && (bound.isEmpty() || dice.percent(60))) {
            bound.add(unused.remove(0));
            return bound.get(bound.size() - 1);
        }
        return dice.pick(bound);
    }

    /** A simple literal that binds nothing. */
    private String test() {
        int kind = dice.between(0, 99);
        if (kind < 15) {
            return anyTerm(1) + " " + dice.pick(RELATIONS) + " " + anyTerm(1);
        }
        if (kind < 18) {
            return dice.pick("#true", "#true", "#false", "not #false");
        }
        if (kind < 26) {
            return dice.pick("not ", "not not ")
                    + dice.pick("p(_)", "r(_,%s)", "e(%s,_)", "t(f(_))").formatted(smallTerm());
        }
        return sign() + (kind < 40 ? dice.pick("h", "g(" + argument() + ")") : headAtom());
    }

    String condition() {
        List<String> literals = new ArrayList<>(List.of(binder()));
        literals.addAll(dice.repeat(0, 1, () -> dice.percent(30) ? binder() : test()));
        return String.join(", ", literals);
    }

    private String sign() {
        return dice.pick("", "", "", "not ", "not ", "not not ");
    }

    /** An atom of the top layer. Its arguments come from a finite set. */
    String headAtom() {
        if (board && dice.percent(35)) {
            String predicate = bindsPredicate ? "P" : dice.pick("\"set:p\"", "\"set:q\"", "other");
            return "triple(" + smallTerm() + "," + predicate + "," + smallTerm() + ")";
        }
        return switch (dice.between(0, 9)) {
            case 0, 1, 2, 3 -> dice.pick("a", "a", "b", "b", "c", "c", "-a");
            case 4, 5, 6 -> dice.pick("p", "p", "p", "p", "-p") + "(" + argument() + ")";
            case 7, 8 -> "q(" + argument() + ")";
            default -> "r(" + smallTerm() + "," + smallTerm() + ")";
        };
    }

    private String argument() {
        int kind = dice.between(0, 19);
        return kind == 0 ? smallTerm() + ";" + smallTerm() : kind == 1 ? "1..2" : smallTerm();
    }

    private String smallTerm() {
        String plain = leaf();
        return dice.percent(88)
                ? plain
                : dice.pick("(%s+1)\\3", "2/%s", "|%s|", "%s&1").formatted(plain);
    }

    private String leaf() {
        return !bound.isEmpty() && dice.percent(75) ? dice.pick(bound) : dice.pick("0", "1", "1", "2", "2", "n");
    }

    String anyTerm(int depth) {
        if (depth == 0 || dice.percent(30)) {
            return dice.percent(90) ? leaf() : groundTerm();
        }
        String left = anyTerm(depth - 1);
        return switch (dice.between(0, 7)) {
            case 0 -> "f(" + left + ")";
            case 1 -> "(" + left + "," + anyTerm(depth - 1) + ")";
            case 2 -> dice.pick("(-%s)", "(~%s)", "|%s|", "(%s**2)").formatted(left);
            case 3 -> "(" + left + dice.pick(";", "..") + leaf() + ")";
            // clingo stops with a floating-point exception on a remainder by zero.
            case 4 -> "(" + left + "\\" + dice.pick("2", "3", "-2") + ")";
            default -> "(" + left + dice.pick("+", "-", "*", "/", "&", "?", "^") + anyTerm(depth - 1) + ")";
        };
    }

    String groundTerm() {
        return dice.pick(
                "x", "-x", "f(1)", "f(2)", "-f(1)", "(1,2)", "(2,)", "()", "\"a \\\"b\"", "#inf", "#sup", "-3");
    }

    String choice() {
        List<String> elements = dice.repeat(1, 3, () -> element(Scope::headAtom));
        String set = "{ " + String.join("; ", elements) + " }";
        // In a choice of one element, clingo 5.4.1 lets a local variable capture those of the body's aggregates.
        set = elements.size() == 1 ? set.replace('U', 'S').replace('V', 'T') : set;
        return dice.percent(50) ? set : loosely(set);
    }

    String disjunction() {
        boolean conditional = dice.percent(30);
        List<String> elements = dice.repeat(
                dice.percent(15) ? 1 : 2, 3, () -> conditional ? local().disjunct() : headSign() + headAtom());
        return String.join(dice.pick("; ", " | "), elements);
    }

    /**
     * clingo 5.4.1 loses rules that depend on a disjunction with conditions, so only constraints read {@code s/1}. It
     * also pulls a pool apart if just some of its alternatives hold a local variable.
     */
    private String disjunct() {
        String condition = dice.percent(70) ? " : " + condition() : "";
        return headSign() + "s(" + dice.pick(leaf(), leaf(), smallTerm(), "1;2", "1..2") + ")" + condition;
    }

    private String headSign() {
        return dice.percent(10) ? dice.pick("not ", "not not ") : "";
    }

    /** In a head, clingo 5.4.1 wrongly lets a negative weight lower a #sum+. */
    String headAggregate() {
        List<String> elements = dice.repeat(1, 3, () -> element(local -> local.tuple() + " : " + local.headAtom()));
        return loosely(dice.pick("#count", "#sum", "#min", "#max") + " { " + String.join("; ", elements) + " }");
    }

    private String cardinality() {
        return "{ " + String.join("; ", dice.repeat(0, 3, () -> element(local -> local.sign() + local.headAtom())))
                + " }";
    }

    private String element(Function<Scope, String> first) {
        Scope local = local();
        String condition = dice.percent(45) ? " : " + local.condition() : "";
        return first.apply(local) + condition;
    }

    private String aggregate() {
        List<String> elements = dice.repeat(dice.percent(5) ? 0 : 1, 3, () -> {
            Scope local = local();
            String condition = dice.percent(60) ? local.condition() : local.sign() + local.headAtom();
            return local.tuple() + " : " + condition;
        });
        return dice.pick(FUNCTIONS) + " { " + String.join("; ", elements) + " }";
    }

    /** The value is tested against a small range, so that recursion through it ends. */
    private String assignment() {
        String aggregate = dice.percent(80) ? aggregate() : cardinality();
        String target = unused.isEmpty() ? "1" : unused.remove(0);
        bound.add(target);
        return target + " = " + aggregate + "; " + target + " > -3; " + target + " < 4";
    }

    private String tuple() {
        String weight = dice.percent(65) ? leaf() : dice.pick("-1", "-2", "3", "-" + leaf(), "x", "(1;2)");
        return dice.percent(50) ? weight : weight + "," + dice.pick(leaf(), "x", "y");
    }

    String cost() {
        return dice.pick(leaf(), "1", "2", "-1")
                + dice.pick("", "", "@1", "@2", "@-1", "@" + leaf())
                + dice.pick("", "," + leaf(), ",x");
    }

    private String guarded(String aggregate) {
        String left = smallTerm() + " " + dice.pick(dice.pick(RELATIONS), "") + " ";
        String right = " " + dice.pick(dice.pick(RELATIONS), "") + " " + (dice.percent(95) ? smallTerm() : "#sup");
        int kind = dice.between(0, 9);
        return kind < 4 ? left + aggregate : kind < 8 ? aggregate + right : left + aggregate + right;
    }

    /** Bounds that can mostly be met, since a program with no answer set tests little. */
    private String loosely(String aggregate) {
        return dice.percent(30)
                ? guarded(aggregate)
                : dice.pick("1 %s", "%s 2", "%s != 1", "1 %s n").formatted(aggregate);
    }
}
