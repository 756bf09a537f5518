package org.chalkspace.solver.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Parses what only fuzzy rules have. In a crisp program it refuses the same text, and tells how to run it. */
final class FuzzyParser {
    private static final String DEGREE = "#degree";
    private static final String GODEL = "#godel";
    private static final String MAXIMUM = "#max";
    private static final String NEEDS_FUZZY =
            "Fuzzy rules run with chalk solve --fuzzy or chalk kp --fuzzy. In a site, name the file NAME.fuzzy.lp.";

    private final Lexer lexer;
    private final TermParser terms;
    private final Dialect dialect;
    private int depth;

    FuzzyParser(Lexer lexer, TermParser terms, Dialect dialect) {
        this.lexer = lexer;
        this.terms = terms;
        this.dialect = dialect;
    }

    /** With a brace, {@code #min} and {@code #max} are aggregates. */
    boolean atOperator() {
        if (!lexer.at(Token.KEYWORD)) {
            return false;
        }
        if (lexer.at(TNorm.MINIMUM.symbol()) || lexer.at(MAXIMUM)) {
            return lexer.isFollowedBy('(');
        }
        return lexer.at(DEGREE) || lexer.at(GODEL) || norm() != null;
    }

    private @Nullable TNorm norm() {
        return Arrays.stream(TNorm.values())
                .filter(norm -> lexer.at(norm.symbol()))
                .findFirst()
                .orElse(null);
    }

    /** The literal that starts {@link #atOperator here}. {@code part} parses one of its arguments. */
    Literal operator(Sign sign, int start, Supplier<List<Literal>> part) {
        Span keyword = lexer.span();
        requireCovered(sign, keyword);
        TNorm norm = norm();
        lexer.advance();
        lexer.expect(Token.OPEN, "\"(\"");
        if (keyword.text().equals(DEGREE)) {
            Term term = terms.term();
            lexer.expect(Token.CLOSE, "\")\"");
            return new Literal.Degree(term, lexer.since(start));
        }
        List<Literal> parts = arguments(part);
        if (norm != null) {
            return new Literal.Norm(norm, parts, lexer.since(start));
        }
        if (parts.size() == 1 && parts.get(0) instanceof Literal.Symbolic only && only.sign() == Sign.POSITIVE) {
            return new Literal.Godel(only.atom(), lexer.since(start));
        }
        throw refusal(lexer.since(start), GODEL + " takes one atom", "Derive an atom from the rest, and negate that.");
    }

    private void requireCovered(Sign sign, Span keyword) {
        if (dialect != Dialect.FUZZY) {
            throw refusal(keyword, keyword.text() + "(...) is not part of crisp rules", NEEDS_FUZZY);
        }
        if (lexer.at(MAXIMUM)) {
            throw refusal(
                    keyword,
                    "fuzzy rules do not cover t-conorms such as #max(...)",
                    "Write one rule for each alternative. An atom gets the greatest of their degrees.");
        }
        if (sign != Sign.POSITIVE) {
            throw negatesNoAtom(keyword);
        }
    }

    private List<Literal> arguments(Supplier<List<Literal>> part) {
        List<Literal> parts = new ArrayList<>();
        try {
            if (++depth > Parser.NESTING_LIMIT) {
                throw refusal(lexer.span(), "t-norms nest more than " + Parser.NESTING_LIMIT + " deep", "");
            }
            do {
                parts.addAll(part.get());
            } while (lexer.accept(Token.COMMA));
        } finally {
            depth--;
        }
        lexer.expect(Token.CLOSE, "\",\" or \")\"");
        return parts;
    }

    /** The bound that starts {@link #atOperator here}, in a head. */
    Head bound(int start, Supplier<List<Literal>> part) {
        Span keyword = lexer.span();
        if (operator(Sign.POSITIVE, start, part) instanceof Literal.Degree degree) {
            return new Head.Bound(degree.term(), degree.span());
        }
        throw refusal(
                keyword,
                "fuzzy rules do not cover " + keyword.text() + " in a head",
                "A head is one atom, or a degree that bounds the body.");
    }

    /** Whether a term that stands where a literal should is a constant degree. If not, it has to be an atom. */
    boolean isDegree(Sign sign, Term term) {
        BigDecimal number = numberOf(term);
        if (number == null) {
            if (dialect == Dialect.FUZZY && term instanceof Term.Binary) {
                throw refusal(
                        term.span(),
                        "expected an atom or a degree, but found arithmetic",
                        "#degree(T) turns a term into a degree, and #div(A,B) keeps a fraction."
                                + " The t-norms are #min, #luk and #prod; t-conorms are not covered.");
            }
            if (dialect == Dialect.FUZZY && term instanceof Term.Variable) {
                throw refusal(
                        term.span(),
                        "expected an atom or a degree, but found a variable",
                        "For its value as a degree, write " + DEGREE + "("
                                + term.span().text() + ").");
            }
            return false;
        }
        boolean inRange = isInRange(number);
        if (dialect != Dialect.FUZZY) {
            throw refusal(term.span(), "expected an atom, but found a term", inRange ? NEEDS_FUZZY : "");
        }
        if (!inRange) {
            throw refusal(term.span(), "a degree lies between 0 and 1", "#degree(T) clamps a term to that range.");
        }
        if (sign != Sign.POSITIVE) {
            throw negatesNoAtom(term.span());
        }
        return true;
    }

    /** A degree as it is written: a number if that is enough. */
    static String print(Term degree, Printer printer) {
        BigDecimal number = numberOf(degree);
        return number != null && isInRange(number) ? printer.print(degree) : DEGREE + "(" + printer.print(degree) + ")";
    }

    private static boolean isInRange(BigDecimal number) {
        return number.signum() >= 0 && number.compareTo(BigDecimal.ONE) <= 0;
    }

    private static @Nullable BigDecimal numberOf(Term term) {
        Value value = term instanceof Term.Constant constant ? constant.value() : null;
        if (value instanceof Value.Int whole) {
            return BigDecimal.valueOf(whole.value());
        }
        return value instanceof Value.Decimal decimal ? decimal.value() : null;
    }

    private static ProgramException negatesNoAtom(Span span) {
        return refusal(
                span,
                "fuzzy rules do not cover \"not\" before anything but an atom",
                "Derive an atom from this, and negate that.");
    }

    private static ProgramException refusal(Span span, String cause, String hint) {
        return new ProgramException(Diagnostic.error(span, cause).withHint(hint));
    }
}
