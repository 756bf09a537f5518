package org.chalkspace.solver.syntax;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Statements in the order of reading, and every file that they were read from, the included ones too. */
public record Program(List<Statement> statements, List<Path> files) {
    public Program {
        statements = List.copyOf(statements);
        files = List.copyOf(files);
    }

    public Program(List<? extends Statement> statements) {
        this(List.copyOf(statements), List.of());
    }

    /** This program with more statements at its end. */
    public Program with(Collection<? extends Statement> more) {
        List<Statement> all = new ArrayList<>(statements);
        all.addAll(more);
        return new Program(all, files);
    }

    /** This program with the given query in place of its own. */
    public Program asking(Atom query) {
        List<Statement> others = statements.stream()
                .filter(statement -> !(statement instanceof Statement.Query))
                .toList();
        return new Program(others, files).with(List.of(new Statement.Query(query, query.span())));
    }

    public List<Atom> queries() {
        return statements.stream()
                .filter(Statement.Query.class::isInstance)
                .flatMap(query -> query.atoms().stream())
                .toList();
    }

    /** The built-in prefixes and the declared ones. */
    public Prefixes prefixes() {
        Prefixes prefixes = Prefixes.BUILT_IN;
        for (Statement statement : statements) {
            if (statement instanceof Statement.Prefix prefix) {
                prefixes = prefixes.with(prefix.name(), prefix.iri());
            }
        }
        return prefixes;
    }

    /** Text that parses back to the same statements, one to a line. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        Prefixes prefixes = Prefixes.BUILT_IN;
        for (Statement statement : statements) {
            if (statement instanceof Statement.Prefix prefix) {
                prefixes = prefixes.withDefault(prefix.name(), prefix.iri());
            }
        }
        for (Statement statement : statements) {
            text.append(new Printer(prefixes).print(statement)).append('\n');
            if (statement instanceof Statement.Prefix prefix) {
                prefixes = prefixes.with(prefix.name(), prefix.iri());
            }
        }
        return text.toString();
    }
}
