package org.chalkspace.solver.reify;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** How names, constants and operators are written as the texts of a tree, and which texts are well formed. */
final class Texts {
    static final String INTERVAL = "..";

    private static final Pattern PREFIX = Pattern.compile("(\\p{L}[\\p{L}\\p{N}_.-]*+)?");
    private static final Pattern NAMESPACE = Pattern.compile("[^<>\"\\\\\\s]*+");
    private static final Printer PRINTER = new Printer(Prefixes.NONE);

    private Texts() {}

    static boolean isName(String text) {
        return !text.isEmpty() && readConstant(text).equals(Optional.of(new Value.Function(text)));
    }

    static boolean isVariable(String text) {
        return term(text).orElse(null) instanceof Term.Variable variable
                && variable.name().equals(text);
    }

    static boolean isPrefix(String text) {
        return PREFIX.matcher(text).matches();
    }

    static boolean isNamespace(String text) {
        return isIri(text)
                && NAMESPACE.matcher(text.substring(1, text.length() - 1)).matches();
    }

    static boolean isTag(String text) {
        List<String> words = List.of(text.split(" ", -1));
        return isName(words.get(0)) && words.stream().allMatch(word -> isName(word) || word.matches("\\d{1,18}"));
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
        if (isIri(text)) {
            return Prefixes.NONE.expand(text).map(Value.Iri::new);
        }
        if (text.equals("()")) {
            return Optional.of(new Value.Function(""));
        }
        return term(text).orElse(null) instanceof Term.Constant constant
                ? Optional.of(constant.value())
                : Optional.empty();
    }

    /** The parser alone knows what is one token, so it judges each text by itself. */
    private static Optional<Term> term(String text) {
        try {
            return Optional.of(Parser.parseTerm(Source.of("", text), Prefixes.NONE));
        } catch (ProgramException notATerm) {
            return Optional.empty();
        }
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
