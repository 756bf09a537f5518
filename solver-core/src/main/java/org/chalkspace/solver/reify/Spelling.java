package org.chalkspace.solver.reify;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** How names, constants and operators are written as the texts of a tree, and which texts are well formed. */
final class Spelling {
    static final String INTERVAL = "..";

    private static final Pattern NAME = Pattern.compile("[_']*+[a-z][A-Za-z0-9_']*+");
    private static final Pattern VARIABLE = Pattern.compile("_|[_']*+[A-Z][A-Za-z0-9_']*+");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,1000}+(\\.\\d{1,1000}+([eE][-+]?\\d{1,4}+)?)?");
    private static final Pattern PREFIX = Pattern.compile("([A-Za-z][A-Za-z0-9_.-]*+)?");
    private static final Pattern NAMESPACE = Pattern.compile("[^<>\"\\s\\p{Cc}]*+");
    private static final Printer PRINTER = new Printer(Prefixes.NONE);

    private Spelling() {}

    static boolean isName(String text) {
        return NAME.matcher(text).matches() && !text.equals("not");
    }

    static boolean isVariable(String text) {
        return VARIABLE.matcher(text).matches();
    }

    static boolean isPrefix(String text) {
        return PREFIX.matcher(text).matches();
    }

    static boolean isNamespace(String text) {
        return isIri(text) && NAMESPACE.matcher(text.substring(1, text.length() - 1)).matches();
    }

    static boolean isTag(String text) {
        return Stream.of(text.split(" ", -1)).allMatch(word -> isName(word) || word.matches("\\d{1,9}"));
    }

    /** A name or an IRI, perhaps after a minus sign. */
    static boolean isPredicate(String text) {
        String name = text.startsWith("-") ? text.substring(1) : text;
        return isName(name) || isIri(name);
    }

    /** A name or an IRI, or nothing for a tuple. */
    static boolean isFunction(String text) {
        return text.isEmpty() || isName(text) || isIri(text);
    }

    private static boolean isIri(String text) {
        return Prefixes.NONE.expand(text).isPresent();
    }

    /** An IRI stays one, so that a policy can write {@code pred(Atom, "ex:temp")}. */
    static Value name(String name, boolean negative) {
        if (negative) {
            return new Value.Str("-" + name);
        }
        return name.startsWith("<") ? new Value.Iri(name.substring(1, name.length() - 1)) : new Value.Str(name);
    }

    /** An IRI is itself; any other constant is the string that writes it in a rule. */
    static Value constant(Value value) {
        return value instanceof Value.Iri ? value : new Value.Str(PRINTER.print(value));
    }

    /** The inverse of {@link #constant}, given {@link Tree#text}. */
    static Optional<Value> readConstant(String text) {
        if (isName(text) || text.equals("()")) {
            return Optional.of(new Value.Function(text.equals("()") ? "" : text));
        }
        if (NUMBER.matcher(text).matches()) {
            return Optional.of(Value.number(new BigDecimal(text)));
        }
        if (text.startsWith("\"")) {
            return readString(text);
        }
        return switch (text) {
            case "#inf" -> Optional.of(Value.Bound.INFIMUM);
            case "#sup" -> Optional.of(Value.Bound.SUPREMUM);
            default -> Prefixes.NONE.expand(text).map(Value.Iri::new);
        };
    }

    private static Optional<Value> readString(String quoted) {
        StringBuilder text = new StringBuilder();
        int at = 1;
        while (at < quoted.length() - 1 && quoted.charAt(at) != '"') {
            char next = quoted.charAt(at++);
            if (next == '\\') {
                int escape = "\\\":nr".indexOf(quoted.charAt(at++));
                if (escape < 0) {
                    return Optional.empty();
                }
                next = "\\\":\n\r".charAt(escape);
            }
            text.append(next);
        }
        boolean closed = at == quoted.length() - 1 && quoted.charAt(at) == '"';
        return closed ? Optional.of(new Value.Str(text.toString())) : Optional.empty();
    }

    static String symbol(boolean truth) {
        return "#" + truth;
    }

    static String symbol(Term.Unary.Operator operator) {
        return switch (operator) {
            case MINUS -> "-";
            case COMPLEMENT -> "~";
            case ABSOLUTE -> "|";
        };
    }

    static String symbol(Statement.Declaration.Kind kind) {
        return "#" + kind.name().toLowerCase(Locale.ROOT);
    }
}
