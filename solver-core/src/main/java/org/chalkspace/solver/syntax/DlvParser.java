package org.chalkspace.solver.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** The forms of DLV that programs for dlvhex use. They are read only in a file whose name ends in {@code .hex}. */
final class DlvParser {
    /** The constant that {@code #maxint} sets. */
    private static final String MAXINT = "_maxint";

    private final Lexer lexer;
    private final TermParser terms;
    private final boolean enabled;

    DlvParser(Lexer lexer, TermParser terms) {
        this.lexer = lexer;
        this.terms = terms;
        enabled = lexer.span().source().name().toLowerCase(Locale.ROOT).endsWith(".hex");
    }

    boolean at(String word) {
        return enabled && lexer.at(word);
    }

    /** The {@code v} between the atoms of a disjunction. */
    boolean acceptOr() {
        return at("v") && lexer.accept(Token.NAME);
    }

    /** {@code #maxint = N.} */
    Statement maxint(int start) {
        lexer.advance();
        lexer.expect(Token.EQUAL, "\"=\"");
        Term value = terms.term();
        lexer.expect(Token.DOT, "\".\"");
        return new Statement.Const(MAXINT, value, false, lexer.since(start));
    }

    /** {@code #int(X)}, which means {@code X = 0..N}. */
    Literal integer(int start) {
        lexer.advance();
        lexer.expect(Token.OPEN, "\"(\"");
        Term member = terms.term();
        lexer.expect(Token.CLOSE, "\")\"");
        Span span = lexer.since(start);
        Term largest = new Term.Constant(new Value.Function(MAXINT), span);
        return new Literal.Comparison(member, Relation.EQUAL, new Term.Interval(number(0, span), largest, span), span);
    }

    /** The cost of a weak constraint that has no brackets, if that is allowed here; else null. */
    @Nullable
    Head omittedCost(List<Literal> body, Span place) {
        return enabled && !lexer.at(Token.OPEN_BRACKET)
                ? perInstance(number(1, place), number(1, place), body, place)
                : null;
    }

    /** The cost {@code [Weight:Level]}, if a colon follows the weight; else null. */
    @Nullable
    Head leveledCost(Term weight, List<Literal> body, Span place) {
        return enabled && lexer.accept(Token.COLON) ? perInstance(weight, terms.term(), body, place) : null;
    }

    /** In DLV, each ground instance of each constraint counts. */
    private static Head perInstance(Term weight, Term level, List<Literal> body, Span place) {
        Map<String, Term> tuple = new LinkedHashMap<>();
        tuple.put("", new Term.Constant(new Value.Str(place.source().name() + "@" + place.start()), place));
        body.stream()
                .filter(literal -> literal instanceof Literal.Symbolic
                        || literal instanceof Literal.External
                        || literal instanceof Literal.Comparison)
                .flatMap(literal -> literal.variables().stream())
                .filter(variable -> !variable.isAnonymous())
                .forEach(variable -> tuple.putIfAbsent(variable.name(), variable));
        return new Head.Cost(weight, level, List.copyOf(tuple.values()), place);
    }

    private static Term number(long value, Span span) {
        return new Term.Constant(new Value.Int(value), span);
    }
}
