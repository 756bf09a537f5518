package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;

/** Puts the values of {@code #const} in place of their names. Predicates keep their names. */
final class Constants {
    private final Map<String, Statement.Const> definitions = new LinkedHashMap<>();
    private final Map<String, Term> values = new HashMap<>();
    private final Set<String> open = new HashSet<>();

    Constants(List<Statement> statements) {
        List<Diagnostic> errors = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Const definition) {
                define(definition).ifPresent(errors::add);
            }
        }
        if (!errors.isEmpty()) {
            throw new ProgramException(errors);
        }
        definitions.values().forEach(this::resolve);
    }

    private Optional<Diagnostic> define(Statement.Const definition) {
        if (definition.value().contains(Constants::isPlural)) {
            return Optional.of(Diagnostic.error(
                    definition.value().span(),
                    "the value of a constant cannot hold a variable, an interval or a pool"));
        }
        Statement.Const earlier = definitions.get(definition.name());
        if (earlier == null || (definition.override() && !earlier.override())) {
            definitions.put(definition.name(), definition);
        } else if (earlier.override() == definition.override()) {
            return Optional.of(Diagnostic.error(definition.span(), definition.name() + " is defined twice")
                    .withHint("The other definition is at " + earlier.span() + "."));
        }
        return Optional.empty();
    }

    private static boolean isPlural(Term term) {
        return term instanceof Term.Variable || term instanceof Term.Interval || term instanceof Term.Pool;
    }

    /** The value, or else an undefined term, which is reported where the constant is used. */
    private Term resolve(Statement.Const definition) {
        Term value = values.get(definition.name());
        if (value == null) {
            if (!open.add(definition.name())) {
                throw refusal(definition, definition.name() + " is defined in terms of itself");
            }
            if (open.size() > Parser.NESTING_LIMIT) {
                throw refusal(definition, "constants nest more than " + Parser.NESTING_LIMIT + " deep");
            }
            value = evaluate(definition);
            values.put(definition.name(), value);
            open.remove(definition.name());
        }
        return value;
    }

    private Term evaluate(Statement.Const definition) {
        List<Term> parts = new ArrayList<>();
        definition.value().walk(parts::add);
        for (Term part : parts) {
            Statement.Const used = definitions.get(nameOf(part));
            if (used != null && !(resolve(used) instanceof Term.Constant)) {
                return resolve(used);
            }
        }
        Term term = substitute(definition.value());
        try {
            Value value = Arithmetic.evaluate(term);
            return value == null ? term : new Term.Constant(value, term.span());
        } catch (ArithmeticException e) {
            throw refusal(definition, String.valueOf(e.getMessage()));
        }
    }

    Rule substitute(Rule rule) {
        return values.isEmpty() ? rule : rule.mapTerms(this::substitute);
    }

    private Term substitute(Term outer) {
        return outer.transform(term -> {
            Term value = values.getOrDefault(nameOf(term), term);
            return value instanceof Term.Constant constant ? new Term.Constant(constant.value(), term.span()) : value;
        });
    }

    /** The name, if the term is a bare name; otherwise the empty text, which names no constant. */
    private static String nameOf(Term term) {
        return term instanceof Term.Constant constant
                        && constant.value() instanceof Value.Function function
                        && function.arguments().isEmpty()
                        && !function.negative()
                ? function.name()
                : "";
    }

    private static ProgramException refusal(Statement.Const definition, String cause) {
        return new ProgramException(Diagnostic.error(definition.span(), cause));
    }
}
