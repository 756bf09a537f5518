package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Parses terms, by precedence climbing. */
final class TermParser {
    private static final List<String> KEYWORDS = List.of(
            "#inf",
            "#sup",
            "#div",
            "#true",
            "#false",
            "#count",
            "#sum",
            "#sum+",
            "#min",
            "#max",
            "#minimize",
            "#maximize",
            "#const",
            "#show",
            "#defined",
            "#include",
            "#external",
            "#program",
            "#project",
            "#heuristic",
            "#edge",
            "#prefix");
    private static final Set<String> OLD_KEYWORDS = Set.of("#hide", "#domain", "#compute", "#base", "#abs", "#mod");

    private final Lexer lexer;
    private final PrefixScope prefixes;

    /** Facts repeat their names and strings, so each is kept once. */
    private final Map<Value, Value> values = new HashMap<>();

    private final Map<String, String> names = new HashMap<>();

    /** How many terms are open. It bounds the parser's own recursion. */
    private int depth;

    /** The height of the term that was parsed last. A chain such as 1+1+1 is high, but never deep. */
    private int height;

    TermParser(Lexer lexer, PrefixScope prefixes) {
        this.lexer = lexer;
        this.prefixes = prefixes;
    }

    /** A term that stands in no other. */
    Term term() {
        depth = 0;
        return interval(false);
    }

    /** The first term of a statement, where a question mark at the end of the line makes a query. */
    Term termOrQuery() {
        depth = 0;
        return interval(true);
    }

    /** Terms with commas between them; none, if no term starts here. */
    List<Term> terms() {
        List<Term> terms = new ArrayList<>();
        if (startsTerm()) {
            do {
                terms.add(term());
            } while (lexer.accept(Token.COMMA));
        }
        return terms;
    }

    boolean startsTerm() {
        return switch (lexer.token()) {
            case NAME, VARIABLE, NUMBER, STRING, OPEN, MINUS, TILDE, BAR, AT, KEYWORD -> true;
            default -> false;
        };
    }

    private Term interval(boolean mayBeQuery) {
        int start = lexer.start();
        Term term = binary(1, mayBeQuery);
        while (lexer.accept(Token.DOTS)) {
            int low = height;
            Term high = binary(1, false);
            term = above(Math.max(low, height), new Term.Interval(term, high, lexer.since(start)));
        }
        return term;
    }

    private Term binary(int weakest, boolean mayBeQuery) {
        int start = lexer.start();
        enter();
        Term left = unary();
        for (Term.Binary.Operator operator = operator();
                operator != null && operator.precedence() >= weakest;
                operator = operator()) {
            if (mayBeQuery && lexer.at(Token.QUESTION) && lexer.endsLine()) {
                break;
            }
            lexer.advance();
            int leftHeight = height;
            Term right = binary(operator.precedence() + (operator == Term.Binary.Operator.POWER ? 0 : 1), false);
            left = above(Math.max(leftHeight, height), new Term.Binary(operator, left, right, lexer.since(start)));
        }
        depth--;
        return left;
    }

    private Term.Binary.@Nullable Operator operator() {
        return switch (lexer.token()) {
            case CARET -> Term.Binary.Operator.XOR;
            case QUESTION -> Term.Binary.Operator.OR;
            case AMPERSAND -> Term.Binary.Operator.AND;
            case PLUS -> Term.Binary.Operator.PLUS;
            case MINUS -> Term.Binary.Operator.MINUS;
            case TIMES -> Term.Binary.Operator.TIMES;
            case SLASH -> Term.Binary.Operator.DIVIDE;
            case BACKSLASH -> Term.Binary.Operator.MODULO;
            case POWER -> Term.Binary.Operator.POWER;
            default -> null;
        };
    }

    private Term unary() {
        int start = lexer.start();
        boolean minus = lexer.accept(Token.MINUS);
        if (lexer.at(Token.NUMBER)) {
            String digits = lexer.expect(Token.NUMBER, "a number");
            return constant(Lexemes.number(digits, minus, lexer.since(start)), start);
        }
        if (!minus && !lexer.accept(Token.TILDE)) {
            return primary(start);
        }
        enter();
        Term operand = unary();
        depth--;
        Term.Unary.Operator operator = minus ? Term.Unary.Operator.MINUS : Term.Unary.Operator.COMPLEMENT;
        return above(height, new Term.Unary(operator, operand, lexer.since(start)));
    }

    private Term primary(int start) {
        return switch (lexer.token()) {
            case VARIABLE -> variable(start);
            case NAME -> function(lexer.expect(Token.NAME, "a name"), start);
            case STRING -> quoted(start);
            case OPEN -> bracketed(start);
            case BAR -> absolute(start);
            case KEYWORD -> keyword(start);
            case AT ->
                throw lexer.atTurtlePrefix()
                        ? lexer.unexpected("a statement")
                        : refusal(lexer.span(), "calls of script functions (@name) are not supported", "");
            default -> throw lexer.unexpected("a term");
        };
    }

    private Term variable(int start) {
        Term variable = new Term.Variable(lexer.expect(Token.VARIABLE, "a variable"), lexer.since(start));
        if (lexer.at(Token.OPEN)) {
            throw refusal(
                    variable.span(),
                    variable + " is a variable, so it takes no arguments",
                    "The name of a predicate or a function starts with a small letter.");
        }
        return above(0, variable);
    }

    private Term function(String name, int start) {
        List<Term> arguments = lexer.at(Token.OPEN) ? arguments() : List.of();
        return arguments.isEmpty()
                ? constant(new Value.Function(name, List.of()), start)
                : above(
                        height,
                        new Term.Function(names.computeIfAbsent(name, first -> first), arguments, lexer.since(start)));
    }

    private List<Term> arguments() {
        int start = lexer.start();
        List<List<Term>> alternatives = new ArrayList<>();
        int highest = 0;
        do {
            lexer.advance();
            List<Term> arguments = new ArrayList<>();
            if (!lexer.at(Token.CLOSE) && !lexer.at(Token.SEMICOLON)) {
                do {
                    arguments.add(interval(false));
                    highest = Math.max(highest, height);
                } while (lexer.accept(Token.COMMA));
            }
            alternatives.add(arguments);
        } while (lexer.at(Token.SEMICOLON));
        lexer.expect(Token.CLOSE, "\",\" or \")\"");
        height = highest;
        return alternatives.size() == 1
                ? alternatives.get(0)
                : List.of(above(highest, new Term.Pool(alternatives, lexer.since(start))));
    }

    private Term bracketed(int start) {
        List<List<Term>> alternatives = new ArrayList<>();
        int highest = 0;
        do {
            lexer.advance();
            alternatives.add(List.of(tupleOrTerm(start)));
            highest = Math.max(highest, height);
        } while (lexer.at(Token.SEMICOLON));
        lexer.expect(Token.CLOSE, "\",\" or \")\"");
        return pooled(alternatives, highest, start);
    }

    private Term tupleOrTerm(int start) {
        List<Term> parts = new ArrayList<>();
        int highest = 0;
        boolean comma = lexer.accept(Token.COMMA);
        while (!lexer.at(Token.CLOSE) && !lexer.at(Token.SEMICOLON) && comma != parts.isEmpty()) {
            parts.add(interval(false));
            highest = Math.max(highest, height);
            comma = lexer.accept(Token.COMMA);
        }
        if (parts.size() == 1 && !comma) {
            return parts.get(0);
        }
        Span inside = lexer.since(start);
        return above(
                highest, new Term.Function("", parts, lexer.at(Token.CLOSE) ? inside.through(lexer.span()) : inside));
    }

    private Term absolute(int start) {
        List<List<Term>> alternatives = new ArrayList<>();
        int highest = 0;
        do {
            lexer.advance();
            alternatives.add(List.of(interval(false)));
            highest = Math.max(highest, height);
        } while (lexer.at(Token.SEMICOLON));
        lexer.expect(Token.BAR, "\"|\"");
        Term operand = pooled(alternatives, highest, start);
        return above(height, new Term.Unary(Term.Unary.Operator.ABSOLUTE, operand, lexer.since(start)));
    }

    private Term pooled(List<List<Term>> alternatives, int highest, int start) {
        return alternatives.size() == 1
                ? alternatives.get(0).get(0)
                : above(highest, new Term.Pool(alternatives, lexer.since(start)));
    }

    private Term quoted(int start) {
        Span span = lexer.span();
        String text = Lexemes.unquote(span);
        Optional<String> iri = Lexemes.escapesColon(span.text()) ? Optional.empty() : prefixes.expand(text);
        lexer.advance();
        if (!lexer.at(Token.OPEN)) {
            return constant(iri.isPresent() ? new Value.Iri(iri.get()) : new Value.Str(text), start);
        }
        String name = Signature.ofIri(iri.orElseThrow(() -> noIri(text, span))).name();
        List<Term> arguments = arguments();
        return above(height, new Term.Function(name, arguments, lexer.since(start)));
    }

    private ProgramException noIri(String text, Span span) {
        int colon = text.indexOf(':');
        if (colon < 0 || text.startsWith("<") || text.startsWith("//", colon + 1)) {
            return refusal(
                    span,
                    "a quoted predicate must be an IRI",
                    "Write \"ex:name\" with a declared prefix, or \"<http://example.org/name>\".");
        }
        String prefix = text.substring(0, colon);
        String declare = "Declare it with: #prefix " + prefix + ": <http://example.org/>.";
        String meant =
                Spelling.suggestion(prefix, prefixes.current().namespaces().keySet());
        return refusal(span, "the prefix \"" + prefix + "\" is not declared", meant.isEmpty() ? declare : meant);
    }

    private Term keyword(int start) {
        Span span = lexer.span();
        String word = lexer.text();
        if (word.equals("#inf") || word.equals("#infimum") || word.equals("#sup") || word.equals("#supremum")) {
            lexer.advance();
            return constant(word.startsWith("#inf") ? Value.Bound.INFIMUM : Value.Bound.SUPREMUM, start);
        }
        if (word.equals("#div")) {
            lexer.advance();
            List<Term> sides = lexer.at(Token.OPEN) ? arguments() : List.of();
            if (sides.size() != 2) {
                throw refusal(lexer.since(start), "#div takes two arguments", "Write #div(A,B).");
            }
            Term.Binary.Operator divide = Term.Binary.Operator.DIVIDE_EXACTLY;
            return above(height, new Term.Binary(divide, sides.get(0), sides.get(1), lexer.since(start)));
        }
        if (KEYWORDS.contains(word)) {
            throw lexer.unexpected("a term");
        }
        String hint = OLD_KEYWORDS.contains(word)
                ? "This is the syntax of gringo 3, which clingo no longer reads either."
                : Spelling.suggestion(word, KEYWORDS);
        throw refusal(span, "unknown keyword " + word, hint);
    }

    private Term constant(Value value, int start) {
        Value kept = value instanceof Value.Int ? value : values.computeIfAbsent(value, first -> first);
        return above(0, new Term.Constant(kept, lexer.since(start)));
    }

    private Term above(int childHeight, Term term) {
        height = childHeight + 1;
        if (height > Parser.NESTING_LIMIT) {
            throw tooDeep(term.span());
        }
        return term;
    }

    private void enter() {
        if (++depth > Parser.NESTING_LIMIT) {
            throw tooDeep(lexer.span());
        }
    }

    private static ProgramException tooDeep(Span span) {
        return refusal(span, "terms nest more than " + Parser.NESTING_LIMIT + " deep", "");
    }

    private static ProgramException refusal(Span span, String cause, String hint) {
        return new ProgramException(Diagnostic.error(span, cause).withHint(hint));
    }
}
