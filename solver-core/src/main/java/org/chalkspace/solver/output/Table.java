package org.chalkspace.solver.output;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Subject;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.Linear;

/**
 * Answers as rows. With a query, the columns are its variables, and each row is one way to bind them. Without one, each
 * shown atom is a row. A count is one cell.
 */
final class Table {
    private static final String ANSWER = "answer";

    private final Subject subject;
    private final boolean numbered;
    private final List<String> columns = new ArrayList<>();

    Table(Subject subject, Mode mode) {
        this.subject = subject;
        this.numbered = mode == Mode.ANSWERS || subject.queries().isEmpty();
        if (mode == Mode.COUNT) {
            columns.add("count");
            return;
        }
        if (numbered) {
            columns.add(ANSWER);
        }
        if (subject.queries().isEmpty()) {
            columns.add("predicate");
            IntStream.rangeClosed(1, subject.widest()).forEach(position -> columns.add("argument" + position));
        }
        subject.queries().stream()
                .flatMap(query -> query.toTerm().variables().stream())
                .filter(variable -> !variable.isAnonymous())
                .map(Term.Variable::name)
                .distinct()
                .forEach(columns::add);
    }

    /** Empty for a query with no variable, whose answer is yes or no. */
    List<String> columns() {
        return columns;
    }

    /** The cells of each row, by column. An answer that shows nothing is a row with only its number. */
    Collection<Map<String, Value>> rows(Answer answer, long number) {
        Map<String, Value> start = numbered ? Map.of(ANSWER, new Value.Int(number)) : Map.of();
        Set<Map<String, Value>> rows = new LinkedHashSet<>();
        for (Value shown : answer.shown()) {
            if (subject.queries().isEmpty()) {
                rows.add(spread(shown, new HashMap<>(start)));
            }
            for (Atom query : subject.queries()) {
                Map<String, Value> row = new HashMap<>(start);
                if (bind(query.toTerm(), shown, row)) {
                    rows.add(row);
                }
            }
        }
        return rows.isEmpty() && subject.queries().isEmpty() ? List.of(start) : rows;
    }

    private static Map<String, Value> spread(Value shown, Map<String, Value> row) {
        List<Value> arguments = List.of(shown);
        if (shown instanceof Value.Function atom) {
            Value name = new Value.Function(atom.name(), List.of(), atom.negative());
            if (!atom.name().isEmpty()) {
                row.put(
                        "predicate",
                        Signature.of(atom)
                                .iri()
                                .filter(iri -> !atom.negative())
                                .<Value>map(Value.Iri::new)
                                .orElse(name));
            }
            arguments = atom.arguments();
        }
        for (int i = 0; i < arguments.size(); i++) {
            row.put("argument" + (i + 1), arguments.get(i));
        }
        return row;
    }

    /** Reads the variables off an instance. Returns false if it has another shape, and so is of another query. */
    private static boolean bind(Term term, Value value, Map<String, Value> row) {
        if (term instanceof Term.Variable variable) {
            if (!variable.isAnonymous()) {
                row.put(variable.name(), value);
            }
            return true;
        }
        if (term instanceof Term.Unary unary && unary.operator() == Term.Unary.Operator.MINUS) {
            Value opposite = Arithmetic.apply(unary.operator(), value);
            return opposite != null && bind(unary.operand(), opposite, row);
        }
        if (term instanceof Term.Function function) {
            return value instanceof Value.Function instance
                    && instance.name().equals(function.name())
                    && !instance.negative()
                    && bindAll(function.arguments(), instance.arguments(), row);
        }
        if (term instanceof Term.Pool pool) {
            return pool.children().stream().anyMatch(alternative -> bind(alternative, value, row));
        }
        Linear linear = Linear.of(term);
        Value solution = linear == null ? null : linear.solve(value, true);
        return linear == null || solution == null || bind(linear.variable(), solution, row);
    }

    private static boolean bindAll(List<Term> terms, List<Value> values, Map<String, Value> row) {
        if (terms.size() == 1 && terms.get(0) instanceof Term.Pool pool) {
            return pool.alternatives().stream().anyMatch(alternative -> bindAll(alternative, values, row));
        }
        return terms.size() == values.size()
                && IntStream.range(0, terms.size()).allMatch(i -> bind(terms.get(i), values.get(i), row));
    }
}
