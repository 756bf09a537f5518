package org.chalkspace.solver.syntax;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import org.chalkspace.solver.Value;

/** Writes terms and values, with no more brackets than they need. */
final class TermPrinter {
    private static final int INTERVAL = 0;
    private static final int UNARY = 7;
    private static final int PRIMARY = 8;

    private final Prefixes prefixes;

    TermPrinter(Prefixes prefixes) {
        this.prefixes = prefixes;
    }

    String term(Term term) {
        if (term instanceof Term.Constant constant) {
            return value(constant.value());
        }
        if (term instanceof Term.Variable variable) {
            return variable.name();
        }
        if (term instanceof Term.Function function) {
            List<Term> arguments = function.arguments();
            return function.name().isEmpty()
                    ? "(" + list(arguments) + (arguments.size() == 1 ? ",)" : ")")
                    : application(function.name(), arguments);
        }
        if (term instanceof Term.Unary unary) {
            return unary(unary);
        }
        if (term instanceof Term.Binary binary) {
            return binary(binary);
        }
        if (term instanceof Term.Interval interval) {
            return term(interval.low()) + ".." + operand(interval.high(), INTERVAL + 1);
        }
        return ((Term.Pool) term).alternatives().stream().map(this::list).collect(joining(";", "(", ")"));
    }

    String list(List<Term> terms) {
        StringJoiner text = new StringJoiner(",");
        for (Term term : terms) {
            text.add(term(term));
        }
        return text.toString();
    }

    String application(String name, List<Term> arguments) {
        if (arguments.isEmpty()) {
            return name(name) + (name.startsWith("<") ? "()" : "");
        }
        boolean pooled = arguments.size() == 1 && arguments.get(0) instanceof Term.Pool;
        return name(name) + (pooled ? list(arguments) : "(" + list(arguments) + ")");
    }

    String name(String name) {
        return name.startsWith("<") ? iri(name.substring(1, name.length() - 1)) : name;
    }

    private String unary(Term.Unary unary) {
        Term operand = unary.operand();
        return switch (unary.operator()) {
            // The parser reads -1 as one constant.
            case MINUS -> "-" + (isNumber(operand) ? "(" + term(operand) + ")" : operand(operand, UNARY));
            case COMPLEMENT -> "~" + operand(operand, UNARY);
            case ABSOLUTE -> "|" + term(operand) + "|";
        };
    }

    private String binary(Term.Binary binary) {
        Term.Binary.Operator operator = binary.operator();
        if (operator == Term.Binary.Operator.DIVIDE_EXACTLY) {
            return application(operator.symbol(), binary.children());
        }
        boolean groupsRight = operator == Term.Binary.Operator.POWER;
        return operand(binary.left(), operator.precedence() + (groupsRight ? 1 : 0))
                + operator.symbol()
                + operand(binary.right(), operator.precedence() + (groupsRight ? 0 : 1));
    }

    private String operand(Term term, int needed) {
        int precedence = term instanceof Term.Binary binary
                ? binary.operator().precedence()
                : term instanceof Term.Interval ? INTERVAL : PRIMARY;
        return precedence < needed ? "(" + term(term) + ")" : term(term);
    }

    private static boolean isNumber(Term term) {
        return term instanceof Term.Constant constant
                && (constant.value() instanceof Value.Int || constant.value() instanceof Value.Decimal);
    }

    /** Grounding builds values of any depth, so this keeps its own stack, of values and of text that is yet to come. */
    String value(Value root) {
        StringBuilder text = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>();
        pending.push(root);
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (next instanceof Value.Function function) {
                open(function, text, pending);
            } else if (next instanceof Value.Iri iri) {
                text.append(iri(iri.iri()));
            } else if (next instanceof Value.Str string) {
                text.append(string(string.text()));
            } else {
                text.append(next);
            }
        }
        return text.toString();
    }

    private void open(Value.Function function, StringBuilder text, Deque<Object> pending) {
        List<Value> arguments = function.arguments();
        String name = function.name();
        text.append(function.negative() ? "-" : "").append(name(name));
        if (arguments.isEmpty() && !name.isEmpty() && !name.startsWith("<")) {
            return;
        }
        text.append('(');
        pending.push(name.isEmpty() && arguments.size() == 1 ? ",)" : ")");
        for (int i = arguments.size() - 1; i >= 0; i--) {
            pending.push(arguments.get(i));
            if (i > 0) {
                pending.push(",");
            }
        }
    }

    private String iri(String iri) {
        return quoted(prefixes.shorten(iri));
    }

    /** An escaped colon keeps a string from being read as an IRI. */
    private String string(String text) {
        String quoted = quoted(text);
        return prefixes.expand(text).isPresent() ? quoted.replaceFirst(":", "\\\\:") : quoted;
    }

    /** Control characters are escaped, since they would command a terminal. clingo prints a tab as it is. */
    private static String quoted(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char next = text.charAt(i);
            int escape = "\\\"\n\r".indexOf(next);
            if (escape >= 0) {
                quoted.append('\\').append("\\\"nr".charAt(escape));
            } else if ((Character.isISOControl(next) && next != '\t') || next == Encodings.UNREADABLE) {
                quoted.append(String.format("\\u%04X", (int) next));
            } else {
                quoted.append(next);
            }
        }
        return quoted.append('"').toString();
    }
}
