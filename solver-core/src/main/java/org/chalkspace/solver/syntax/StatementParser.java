package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.solver.Value;

/** Parses the statements of one source. */
final class StatementParser {
    private static final Pattern PREFIX =
            Pattern.compile("\\s*+(\\p{L}[\\p{L}\\p{N}_.-]*+|):\\s*+<([^\\s<>\"\\\\]*+)>");
    private static final Pattern LIBRARY = Pattern.compile("\\s*+<([^\\s<>]*+)>");
    private static final Pattern SCRIPT = Pattern.compile("(?s).*?(?:#end|\\z)");

    /** What an {@code #include} asks for: a file, or if {@code library}, a shipped library only. */
    record Include(String name, boolean library, Span span) {}

    private final Lexer lexer;
    private final PrefixScope prefixes;
    private final TermParser terms;
    private final DlvParser dlv;
    private final RuleParser rules;
    private final Consumer<Statement> out;
    private final Consumer<Include> includer;

    StatementParser(
            Source source, Dialect dialect, PrefixScope prefixes, Consumer<Statement> out, Consumer<Include> includer) {
        this.lexer = new Lexer(source);
        this.prefixes = prefixes;
        this.terms = new TermParser(lexer, prefixes);
        this.dlv = new DlvParser(this.lexer, this.terms);
        this.rules = new RuleParser(lexer, terms, dialect);
        this.out = out;
        this.includer = includer;
    }

    boolean hasNext() {
        return !lexer.at(Token.END);
    }

    /** Parses one statement. If that fails, it skips to the next one before it throws. */
    void next() {
        try {
            statement(lexer.start());
        } catch (ProgramException e) {
            skipStatement();
            throw e;
        }
    }

    private void skipStatement() {
        while (hasNext() && !lexer.accept(Token.DOT)) {
            lexer.advance();
        }
        if (lexer.at(Token.OPEN_BRACKET)) {
            while (hasNext() && !lexer.accept(Token.CLOSE_BRACKET)) {
                lexer.advance();
            }
        }
    }

    private void statement(int start) {
        Span first = lexer.span();
        if (lexer.accept(Token.IF)) {
            out.accept(new Rule(new Head.None(first), rules.body(), lexer.since(start)));
        } else if (lexer.accept(Token.WEAK_IF)) {
            List<Literal> body = rules.body();
            out.accept(new Rule(weakCost(body, first), body, lexer.since(start)));
        } else if (dlv.at("#maxint")) {
            out.accept(dlv.maxint(start));
        } else if (lexer.at(Token.KEYWORD)) {
            directive(first, start);
        } else {
            out.accept(rules.ruleOrQuery());
        }
    }

    private void directive(Span keyword, int start) {
        switch (keyword.text()) {
            case "#minimize", "#minimise" -> out.accept(optimize(false, start));
            case "#maximize", "#maximise" -> out.accept(optimize(true, start));
            case "#const" -> out.accept(constant(start));
            case "#show" -> out.accept(show(start));
            case "#defined" -> out.accept(defined(start));
            case "#project" -> out.accept(project(start));
            case "#external" -> out.accept(external(start));
            case "#heuristic" -> out.accept(heuristic(start));
            case "#edge" -> edges(start);
            case "#prefix" -> out.accept(prefix(keyword));
            case "#include" -> include(start);
            case "#program" -> part(start);
            case "#theory" -> throw refusal(keyword, "theory definitions (#theory) are not supported");
            case "#script" -> {
                lexer.takeWith(SCRIPT);
                throw refusal(keyword, "scripts (#script) are not supported");
            }
            default -> out.accept(rules.ruleOrQuery());
        }
    }

    private Statement optimize(boolean maximize, int start) {
        lexer.advance();
        List<Rule> elements = rules.braced(() -> {
            int from = lexer.start();
            return new Rule(cost(), rules.condition(), lexer.since(from));
        });
        endStatement();
        return new Statement.Optimize(maximize, elements, lexer.since(start));
    }

    private Head weakCost(List<Literal> body, Span place) {
        Head omitted = dlv.omittedCost(body, place);
        if (omitted != null) {
            return omitted;
        }
        lexer.expect(Token.OPEN_BRACKET, "the weight of the weak constraint, as in [1@0]");
        int start = lexer.start();
        Term weight = terms.term();
        Head leveled = dlv.leveledCost(weight, body, place);
        Head cost = leveled == null ? cost(weight, start) : leveled;
        lexer.expect(Token.CLOSE_BRACKET, "\",\" or \"]\"");
        return cost;
    }

    private Head cost() {
        int start = lexer.start();
        return cost(terms.term(), start);
    }

    private Head cost(Term weight, int start) {
        Term priority = priority(weight);
        List<Term> tuple = new ArrayList<>();
        while (lexer.accept(Token.COMMA)) {
            tuple.add(terms.term());
        }
        return new Head.Cost(weight, priority, tuple, lexer.since(start));
    }

    private Term priority(Term weight) {
        return lexer.accept(Token.AT) ? terms.term() : new Term.Constant(new Value.Int(0), weight.span());
    }

    private Statement constant(int start) {
        lexer.advance();
        String name = lexer.expect(Token.NAME, "the name of a constant");
        lexer.expect(Token.EQUAL, "\"=\"");
        Term value = terms.term();
        endStatement();
        boolean override = false;
        if (lexer.accept(Token.OPEN_BRACKET)) {
            override = lexer.at("override");
            if (!override && !lexer.at("default")) {
                throw lexer.unexpected("\"default\" or \"override\"");
            }
            lexer.advance();
            lexer.expect(Token.CLOSE_BRACKET, "\"]\"");
        }
        return new Statement.Const(name, value, override, lexer.since(start));
    }

    private Statement show(int start) {
        lexer.advance();
        if (lexer.accept(Token.DOT)) {
            return new Statement.ShowNothing(lexer.since(start));
        }
        boolean bracketed = lexer.at(Token.OPEN);
        Term term = terms.term();
        Optional<Signature> signature = bracketed ? Optional.empty() : toSignature(term);
        if (signature.isPresent() && lexer.accept(Token.DOT)) {
            return new Statement.Declaration(Statement.Declaration.Kind.SHOW, signature.get(), lexer.since(start));
        }
        return new Rule(new Head.Show(term, term.span()), optionalBody(), lexer.since(start));
    }

    private Statement defined(int start) {
        lexer.advance();
        Term term = terms.term();
        Signature signature =
                toSignature(term).orElseThrow(() -> refusal(term.span(), "expected a predicate, such as p/1"));
        endStatement();
        return new Statement.Declaration(Statement.Declaration.Kind.DEFINED, signature, lexer.since(start));
    }

    private Statement project(int start) {
        lexer.advance();
        Term term = terms.term();
        Optional<Signature> signature = toSignature(term);
        if (signature.isEmpty()) {
            return new Rule(new Head.Project(RuleParser.toAtom(term), term.span()), optionalBody(), lexer.since(start));
        }
        endStatement();
        return new Statement.Declaration(Statement.Declaration.Kind.PROJECT, signature.get(), lexer.since(start));
    }

    /** The predicate that a quotient such as {@code -p/2} spells. */
    private static Optional<Signature> toSignature(Term term) {
        if (!(term instanceof Term.Binary quotient
                && quotient.operator() == Term.Binary.Operator.DIVIDE
                && quotient.right() instanceof Term.Constant right
                && right.value() instanceof Value.Int arity
                && arity.value() >= 0
                && arity.value() <= Integer.MAX_VALUE)) {
            return Optional.empty();
        }
        boolean negative = quotient.left() instanceof Term.Unary sign && sign.operator() == Term.Unary.Operator.MINUS;
        Term left = negative ? quotient.left().children().get(0) : quotient.left();
        Value name = left instanceof Term.Constant constant ? constant.value() : null;
        if (name instanceof Value.Iri iri && Signature.ofIri(iri.iri()).arity() == arity.value()) {
            return Optional.of(new Signature(Signature.ofIri(iri.iri()).name(), 2, negative));
        }
        return name instanceof Value.Function function
                ? Optional.of(new Signature(function.name(), (int) arity.value(), negative))
                : Optional.empty();
    }

    private Statement external(int start) {
        lexer.advance();
        Atom atom = rules.atom();
        List<Literal> body = optionalBody();
        Term value = new Term.Constant(new Value.Function("false", List.of()), atom.span());
        if (lexer.accept(Token.OPEN_BRACKET)) {
            value = terms.term();
            lexer.expect(Token.CLOSE_BRACKET, "\"]\"");
        }
        return new Rule(new Head.External(atom, value, atom.span()), body, lexer.since(start));
    }

    private Statement heuristic(int start) {
        lexer.advance();
        Atom atom = rules.atom();
        List<Literal> body = optionalBody();
        lexer.expect(Token.OPEN_BRACKET, "a weight and a modifier, as in [1,level]");
        Term weight = terms.term();
        Term priority = priority(weight);
        lexer.expect(Token.COMMA, "\",\" and a modifier");
        Term modifier = terms.term();
        lexer.expect(Token.CLOSE_BRACKET, "\"]\"");
        return new Rule(new Head.Heuristic(atom, weight, priority, modifier, atom.span()), body, lexer.since(start));
    }

    private void edges(int start) {
        lexer.advance();
        lexer.expect(Token.OPEN, "\"(\"");
        List<Head> edges = new ArrayList<>();
        do {
            Term from = terms.term();
            lexer.expect(Token.COMMA, "\",\"");
            Term to = terms.term();
            edges.add(new Head.Edge(from, to, from.span().through(to.span())));
        } while (lexer.accept(Token.SEMICOLON));
        lexer.expect(Token.CLOSE, "\")\"");
        List<Literal> body = optionalBody();
        edges.forEach(edge -> out.accept(new Rule(edge, body, lexer.since(start))));
    }

    private Statement prefix(Span keyword) {
        Matcher declared = lexer.takeWith(PREFIX).orElse(null);
        if (declared == null) {
            lexer.skipRestOf(keyword);
            throw new ProgramException(
                    Diagnostic.error(keyword, "expected a name, a colon and an IRI in angle brackets")
                            .withHint("For example: #prefix ex: <http://example.org/>."));
        }
        String namespace = declared.group(2);
        if (Prefixes.NONE.expand("<" + namespace + ">").isEmpty()) {
            throw refusal(lexer.since(keyword.start()), "the IRI of a prefix needs a scheme, such as http: or urn:");
        }
        prefixes.declare(declared.group(1), namespace);
        endStatement();
        return new Statement.Prefix(declared.group(1), namespace, lexer.since(keyword.start()));
    }

    private void include(int start) {
        Optional<Matcher> library = lexer.takeWith(LIBRARY);
        Span quoted = lexer.span();
        if (library.isEmpty()) {
            lexer.expect(Token.STRING, "a file in quotes, or a library in angle brackets");
        }
        String name = library.isPresent() ? library.get().group(1) : Lexemes.unquote(quoted);
        Span span = lexer.since(start);
        endStatement();
        includer.accept(new Include(name, library.isPresent(), span));
    }

    private void part(int start) {
        lexer.advance();
        Term part = terms.term();
        if (!part.toString().equals("base")) {
            throw new ProgramException(Diagnostic.error(lexer.since(start), "multi-shot parts are not supported")
                    .withHint("The only part is \"#program base.\""));
        }
        endStatement();
    }

    private List<Literal> optionalBody() {
        if (lexer.accept(Token.COLON)) {
            return rules.body();
        }
        lexer.expect(Token.DOT, "\".\" or \":\"");
        return List.of();
    }

    private void endStatement() {
        lexer.expect(Token.DOT, "\".\"");
    }

    private static ProgramException refusal(Span span, String cause) {
        return new ProgramException(Diagnostic.error(span, cause));
    }
}
