package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;

/** Turns text into a {@link Program}. Each method throws a {@link ProgramException} with every error that it finds. */
public final class Parser {
    /** How deep the terms of a program's text may nest. Code that walks a tree may recurse this far. */
    public static final int NESTING_LIMIT = 250;

    private static final int INCLUDE_LIMIT = 64;
    private static final int ERROR_LIMIT = 20;

    private final PrefixScope prefixes;
    private final Includer includer;
    private final Dialect dialect;
    private final List<Statement> statements = new ArrayList<>();
    private final List<Diagnostic> errors = new ArrayList<>();

    private Parser(List<Source> sources, Includes includes, Prefixes known, Dialect dialect) {
        this.dialect = dialect;
        this.prefixes = new PrefixScope(known);
        this.includer = new Includer(includes);
        for (Source source : sources) {
            if (source.file().map(includer::isFirstReading).orElse(true)) {
                read(source, 0);
            }
        }
    }

    /** Parses text that may include the shipped libraries, but no files. */
    public static Program parse(String text) {
        return parse(List.of(Source.of("<text>", text)), Includes.LIBRARIES);
    }

    public static Program parse(List<Source> sources, Includes includes) {
        return parse(sources, includes, Prefixes.BUILT_IN);
    }

    /** Parses with prefixes that the text need not declare. */
    public static Program parse(List<Source> sources, Includes includes, Prefixes known) {
        return parse(sources, includes, known, Dialect.CRISP);
    }

    static Program parse(List<Source> sources, Includes includes, Prefixes known, Dialect dialect) {
        Parser parser = new Parser(sources, includes, known, dialect);
        if (parser.prefixes.usedTooEarly()) {
            parser = new Parser(sources, includes, parser.prefixes.defaults(), dialect);
        }
        if (!parser.errors.isEmpty()) {
            throw new ProgramException(parser.errors);
        }
        return new Program(parser.statements, parser.includer.files());
    }

    /** Parses a source that is one term and nothing more. */
    public static Term parseTerm(Source source, Prefixes prefixes) {
        Lexer lexer = new Lexer(source);
        Term term = new TermParser(lexer, new PrefixScope(prefixes)).term();
        lexer.expect(Token.END, "nothing more");
        return term;
    }

    /** Parses a source that is one atom, which may end with a question mark or a full stop. */
    public static Atom parseAtom(Source source, Prefixes prefixes) {
        Lexer lexer = new Lexer(source);
        Atom atom = RuleParser.toAtom(new TermParser(lexer, new PrefixScope(prefixes)).termOrQuery());
        lexer.accept(Token.QUESTION);
        lexer.accept(Token.DOT);
        lexer.expect(Token.END, "nothing more");
        return atom;
    }

    /** Parses {@code name=value}, as a definition that overrides the program's own. */
    public static Statement.Const parseConstant(Source source, Prefixes prefixes) {
        Lexer lexer = new Lexer(source);
        String name = lexer.expect(Token.NAME, "the name of a constant");
        lexer.expect(Token.EQUAL, "\"=\"");
        Term value = new TermParser(lexer, new PrefixScope(prefixes)).term();
        lexer.expect(Token.END, "nothing more");
        return new Statement.Const(name, value, true, lexer.since(0));
    }

    private void read(Source source, int depth) {
        Prefixes outer = prefixes.current();
        var parser =
                new StatementParser(source, dialect, prefixes, statements::add, include -> include(include, depth + 1));
        while (parser.hasNext() && errors.size() <= ERROR_LIMIT) {
            try {
                parser.next();
            } catch (ProgramException e) {
                report(e);
            }
        }
        prefixes.restore(outer);
    }

    private void include(StatementParser.Include include, int depth) {
        try {
            if (depth > INCLUDE_LIMIT) {
                throw new ProgramException(
                        Diagnostic.error(include.span(), "includes nest more than " + INCLUDE_LIMIT + " deep"));
            }
            includer.resolve(include).ifPresent(source -> read(source, depth));
        } catch (ProgramException e) {
            report(e);
        }
    }

    private void report(ProgramException failure) {
        errors.addAll(
                errors.size() < ERROR_LIMIT
                        ? failure.diagnostics()
                        : List.of(Diagnostic.note(Span.NONE, "stopped after " + ERROR_LIMIT + " errors")));
    }
}
