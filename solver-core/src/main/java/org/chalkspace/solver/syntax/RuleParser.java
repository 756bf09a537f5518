package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Parses heads and bodies. Most of them start with a term, and only what follows it tells what it was. */
final class RuleParser {
    private final Lexer lexer;
    private final TermParser terms;
    private final DlvParser dlv;
    private final FuzzyParser fuzzy;

    RuleParser(Lexer lexer, TermParser terms, Dialect dialect) {
        this.lexer = lexer;
        this.terms = terms;
        this.dlv = new DlvParser(this.lexer, this.terms);
        this.fuzzy = new FuzzyParser(lexer, terms, dialect);
    }

    /** A rule that has a head, or a query. */
    Statement ruleOrQuery() {
        int start = lexer.start();
        if (lexer.at(Token.AMPERSAND)) {
            throw new ProgramException(Diagnostic.error(lexer.span(), "theory atoms are not supported")
                    .withHint("An external atom may stand only in a body or a condition."));
        }
        Term first = startsWithTerm() && !fuzzy.atOperator() ? terms.termOrQuery() : null;
        if (first != null && lexer.accept(Token.QUESTION)) {
            Statement query = new Statement.Query(toAtom(first), lexer.since(start));
            lexer.accept(Token.DOT);
            return query;
        }
        Head head = first == null && fuzzy.atOperator() ? fuzzy.bound(start, this::bodyLiteral) : head(first, start);
        if (!lexer.accept(Token.IF)) {
            lexer.expect(Token.DOT, "\".\" or \":-\"");
            return new Rule(head, List.of(), lexer.since(start));
        }
        return new Rule(head, body(), lexer.since(start));
    }

    private Head head(@Nullable Term first, int start) {
        Relation relation = first == null ? null : relation();
        if (startsAggregate()) {
            return headAggregate(leftGuard(first, relation), start);
        }
        if (first != null && relation == null && fuzzy.isDegree(Sign.POSITIVE, first)) {
            return new Head.Bound(first, first.span());
        }
        List<Literal.Conditional> elements = new ArrayList<>();
        elements.add(element(
                first == null ? simple(sign(), start) : afterTerm(Sign.POSITIVE, first, relation, start), start));
        while (lexer.accept(Token.SEMICOLON)
                || lexer.accept(Token.BAR)
                || lexer.accept(Token.COMMA)
                || dlv.acceptOr()) {
            elements.add(element());
        }
        Literal.Conditional lone = elements.get(0);
        if (elements.size() == 1
                && lone.condition().isEmpty()
                && lone.literal() instanceof Literal.Symbolic symbolic
                && symbolic.sign() == Sign.POSITIVE) {
            return new Head.Single(symbolic.atom());
        }
        return new Head.Disjunction(elements, lexer.since(start));
    }

    private Head headAggregate(List<Guard> guards, int start) {
        AggregateFunction function = function();
        if (function == null) {
            List<Literal.Conditional> elements = braced(this::element);
            return new Head.Choice(elements, withRightGuard(guards), lexer.since(start));
        }
        lexer.advance();
        List<Head.Aggregate.Element> elements = braced(() -> {
            List<Term> tuple = terms.terms();
            lexer.expect(Token.COLON, "\":\" and the atom to choose");
            return new Head.Aggregate.Element(tuple, element());
        });
        return new Head.Aggregate(function, elements, withRightGuard(guards), lexer.since(start));
    }

    /** Literals up to and with the full stop. */
    List<Literal> body() {
        List<Literal> body = new ArrayList<>();
        if (!lexer.at(Token.DOT)) {
            do {
                body.addAll(bodyLiteral());
            } while (lexer.accept(Token.COMMA) || lexer.accept(Token.SEMICOLON));
        }
        lexer.expect(Token.DOT, "\",\" or \".\"");
        return body;
    }

    private List<Literal> bodyLiteral() {
        int start = lexer.start();
        Sign sign = sign();
        if (lexer.at(Token.AMPERSAND)) {
            return List.of(external(sign, start));
        }
        if (sign == Sign.POSITIVE && dlv.at("#int")) {
            return List.of(dlv.integer(start));
        }
        if (fuzzy.atOperator()) {
            return List.of(fuzzy.operator(sign, start, this::bodyLiteral));
        }
        Term first = startsWithTerm() ? terms.term() : null;
        Relation relation = first == null ? null : relation();
        if (startsAggregate()) {
            return List.of(aggregate(sign, leftGuard(first, relation), start));
        }
        if (first != null && relation == null && fuzzy.isDegree(sign, first)) {
            return List.of(new Literal.Degree(first, first.span()));
        }
        Literal literal = first == null ? truth(sign, start) : afterTerm(sign, first, relation, start);
        if (lexer.at(Token.COLON)) {
            return List.of(element(literal, start));
        }
        if (sign == Sign.NOT && literal instanceof Literal.Comparison link && peekRelation() != null) {
            List<Literal> chain =
                    chain(new Literal.Comparison(link.left(), link.relation().negated(), link.right(), link.span()));
            return List.of(new Literal.Conditional(new Literal.Truth(false, link.span()), chain, lexer.since(start)));
        }
        return chain(literal);
    }

    private Literal aggregate(Sign sign, List<Guard> guards, int start) {
        AggregateFunction function = function();
        if (function == null) {
            List<Literal.Conditional> elements = braced(this::element);
            return new Literal.Cardinality(sign, elements, withRightGuard(guards), lexer.since(start));
        }
        lexer.advance();
        List<Literal.Aggregate.Element> elements = braced(() -> {
            int from = lexer.start();
            if (!lexer.at(Token.COLON) && !terms.startsTerm()) {
                throw lexer.unexpected("a term");
            }
            return new Literal.Aggregate.Element(terms.terms(), condition(), lexer.since(from));
        });
        return new Literal.Aggregate(sign, function, elements, withRightGuard(guards), lexer.since(start));
    }

    private Literal external(Sign sign, int start) {
        lexer.advance();
        String name = lexer.expect(Token.NAME, "the name of an external atom");
        List<Term> inputs = enclosed(Token.OPEN_BRACKET, Token.CLOSE_BRACKET, "\",\" or \"]\"");
        List<Term> outputs = enclosed(Token.OPEN, Token.CLOSE, "\",\" or \")\"");
        if (lexer.at(Token.OPEN_BRACE)) {
            throw theoryAtom(lexer.since(start));
        }
        return new Literal.External(sign, name, inputs, outputs, tags(), lexer.since(start));
    }

    private List<Term> enclosed(Token open, Token close, String expectation) {
        if (!lexer.accept(open)) {
            return List.of();
        }
        List<Term> inside = terms.terms();
        lexer.expect(close, expectation);
        return inside;
    }

    private List<List<String>> tags() {
        List<List<String>> tags = new ArrayList<>();
        if (lexer.accept(Token.LESS)) {
            do {
                List<String> words = new ArrayList<>(List.of(lexer.expect(Token.NAME, "a tag")));
                while (lexer.at(Token.NAME) || lexer.at(Token.NUMBER)) {
                    words.add(lexer.expect(lexer.token(), "a word"));
                }
                tags.add(words);
            } while (lexer.accept(Token.COMMA));
            lexer.expect(Token.GREATER, "\",\" or \">\"");
        }
        return tags;
    }

    /** Elements in braces, with semicolons between them. */
    <T> List<T> braced(Supplier<T> element) {
        lexer.expect(Token.OPEN_BRACE, "\"{\"");
        List<T> elements = new ArrayList<>();
        if (!lexer.at(Token.CLOSE_BRACE)) {
            do {
                elements.add(element.get());
            } while (lexer.accept(Token.SEMICOLON));
        }
        lexer.expect(Token.CLOSE_BRACE, "\";\" or \"}\"");
        return elements;
    }

    private Literal.Conditional element() {
        int start = lexer.start();
        return element(simple(sign(), start), start);
    }

    private Literal.Conditional element(Literal literal, int start) {
        return new Literal.Conditional(literal, condition(), lexer.since(start));
    }

    /** The literals after a colon, if there is one. */
    List<Literal> condition() {
        List<Literal> condition = new ArrayList<>();
        if (lexer.accept(Token.COLON) && (lexer.at(Token.NOT) || lexer.at(Token.AMPERSAND) || terms.startsTerm())) {
            do {
                int start = lexer.start();
                Sign sign = sign();
                Literal literal = lexer.at(Token.AMPERSAND) ? external(sign, start) : simple(sign, start);
                condition.addAll(sign != Sign.POSITIVE ? List.of(literal) : chain(literal));
            } while (lexer.accept(Token.COMMA));
        }
        return condition;
    }

    private Literal simple(Sign sign, int start) {
        if (!startsWithTerm()) {
            return truth(sign, start);
        }
        Term first = terms.term();
        return afterTerm(sign, first, relation(), start);
    }

    private Literal truth(Sign sign, int start) {
        boolean value = lexer.at("#true");
        if (!value && !lexer.at("#false")) {
            throw lexer.unexpected("an atom");
        }
        lexer.advance();
        return new Literal.Truth(value != (sign == Sign.NOT), lexer.since(start));
    }

    private Literal afterTerm(Sign sign, Term first, @Nullable Relation relation, int start) {
        if (relation == null) {
            return new Literal.Symbolic(sign, toAtom(first), lexer.since(start));
        }
        Term second = terms.term();
        return new Literal.Comparison(
                first, sign == Sign.NOT ? relation.negated() : relation, second, lexer.since(start));
    }

    /** The literal, and the further links if it starts a chain such as {@code 1 < X < 5}. */
    private List<Literal> chain(Literal first) {
        List<Literal> links = new ArrayList<>(List.of(first));
        while (links.get(links.size() - 1) instanceof Literal.Comparison last && peekRelation() != null) {
            Term middle = last.right();
            if (middle.contains(term -> term instanceof Term.Pool || term instanceof Term.Interval)) {
                throw new ProgramException(
                        Diagnostic.error(middle.span(), "a pool or an interval cannot stand between two comparisons"));
            }
            links.add(afterTerm(Sign.POSITIVE, middle, relation(), middle.span().start()));
        }
        return links;
    }

    Atom atom() {
        if (!startsWithTerm()) {
            throw lexer.unexpected("an atom");
        }
        return toAtom(terms.term());
    }

    static Atom toAtom(Term term) {
        boolean negative = term instanceof Term.Unary unary && unary.operator() == Term.Unary.Operator.MINUS;
        Term positive = negative ? term.children().get(0) : term;
        if (positive instanceof Term.Constant constant && constant.value() instanceof Value.Function name) {
            return new Atom(name.name(), List.of(), negative, term.span());
        }
        if (positive instanceof Term.Function function && !function.name().isEmpty()) {
            return checkArity(new Atom(function.name(), function.arguments(), negative, term.span()));
        }
        String hint = term instanceof Term.Variable ? "The name of a predicate starts with a small letter." : "";
        throw new ProgramException(Diagnostic.error(term.span(), "expected an atom, but found a term")
                .withHint(hint));
    }

    private static Atom checkArity(Atom atom) {
        List<Term> arguments = atom.arguments();
        List<List<Term>> alternatives = arguments.size() == 1 && arguments.get(0) instanceof Term.Pool pool
                ? pool.alternatives()
                : List.of(arguments);
        if (atom.name().startsWith("<") && alternatives.stream().anyMatch(list -> list.size() != 2)) {
            throw new ProgramException(
                    Diagnostic.error(atom.span(), "a predicate of the board takes a subject and an object"));
        }
        return atom;
    }

    private Sign sign() {
        return !lexer.accept(Token.NOT) ? Sign.POSITIVE : lexer.accept(Token.NOT) ? Sign.NOT_NOT : Sign.NOT;
    }

    private static List<Guard> leftGuard(@Nullable Term term, @Nullable Relation relation) {
        return term == null
                ? List.of()
                : List.of(new Guard(relation == null ? Relation.GREATER_OR_EQUAL : relation.flipped(), term));
    }

    private List<Guard> withRightGuard(List<Guard> left) {
        Relation relation = relation();
        if (relation == null && !terms.startsTerm()) {
            return left;
        }
        List<Guard> guards = new ArrayList<>(left);
        guards.add(new Guard(relation == null ? Relation.LESS_OR_EQUAL : relation, terms.term()));
        return guards;
    }

    private @Nullable Relation relation() {
        Relation relation = peekRelation();
        if (relation != null) {
            lexer.advance();
        }
        return relation;
    }

    private @Nullable Relation peekRelation() {
        return switch (lexer.token()) {
            case EQUAL -> Relation.EQUAL;
            case NOT_EQUAL -> Relation.NOT_EQUAL;
            case LESS -> Relation.LESS;
            case LESS_OR_EQUAL -> Relation.LESS_OR_EQUAL;
            case GREATER -> Relation.GREATER;
            case GREATER_OR_EQUAL -> Relation.GREATER_OR_EQUAL;
            default -> null;
        };
    }

    private @Nullable AggregateFunction function() {
        if (lexer.at(Token.KEYWORD)) {
            for (AggregateFunction function : AggregateFunction.values()) {
                if (lexer.at(function.symbol())) {
                    return function;
                }
            }
        }
        return null;
    }

    private boolean startsAggregate() {
        return lexer.at(Token.OPEN_BRACE) || function() != null;
    }

    private boolean startsWithTerm() {
        return terms.startsTerm() && !startsAggregate() && !lexer.at("#true") && !lexer.at("#false");
    }

    private static ProgramException theoryAtom(Span span) {
        return new ProgramException(Diagnostic.error(span, "theory atoms are not supported"));
    }
}
