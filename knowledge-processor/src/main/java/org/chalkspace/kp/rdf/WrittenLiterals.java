package org.chalkspace.kp.rdf;

import java.util.List;
import java.util.Locale;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/**
 * Gives the literals that rules spell out the {@link Values} that the board's have, so that {@code lang(Text,"en-US")}
 * and {@code lit("7","xsd:int")} match what their author meant. The solver cannot do this by itself, since in a
 * program for clingo these are ordinary functions.
 */
public final class WrittenLiterals {
    private WrittenLiterals() {}

    public static Program asValues(Program program) {
        return new Program(
                program.statements().stream()
                        .map(statement -> statement.mapTerms(WrittenLiterals::asValues))
                        .toList(),
                program.files());
    }

    /** Each rule keeps its origin, as it was written. */
    public static NormalProgram asValues(NormalProgram program) {
        return program.withRules(program.rules().stream()
                .map(rule -> new NormalRule(rule.rule().mapTerms(WrittenLiterals::asValues), rule.origin()))
                .toList());
    }

    private static Term asValues(Term outer) {
        return outer.transform(term -> {
            if (term instanceof Term.Function function) {
                return asValue(function, function.name(), function.arguments());
            }
            // A #const has been evaluated by now.
            if (term instanceof Term.Constant constant
                    && constant.value() instanceof Value.Function function
                    && !function.negative()) {
                return asValue(constant, function.name(), constants(function.arguments(), term.span()));
            }
            return term;
        });
    }

    private static Term asValue(Term written, String name, List<Term> parts) {
        if (parts.size() != 2 || !(parts.get(1) instanceof Term.Constant second)) {
            return written;
        }
        if (name.equals("lang") && second.value() instanceof Value.Str tag) {
            Term lowered = new Term.Constant(new Value.Str(tag.text().toLowerCase(Locale.ROOT)), second.span());
            return new Term.Function(name, List.of(parts.get(0), lowered), written.span());
        }
        if (name.equals("lit")
                && second.value() instanceof Value.Iri datatype
                && parts.get(0) instanceof Term.Constant first
                && first.value() instanceof Value.Str text) {
            return new Term.Constant(Values.ofTyped(text.text(), datatype.iri()), written.span());
        }
        return written;
    }

    private static List<Term> constants(List<Value> values, Span span) {
        return values.stream()
                .<Term>map(value -> new Term.Constant(value, span))
                .toList();
    }
}
