package org.chalkspace.solver.output;

import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;

/** The XML format of SPARQL results. A run that ends undecided has neither results nor a boolean. */
final class SparqlReport extends Report {
    private static final String XSD = "http://www.w3.org/2001/XMLSchema#";

    SparqlReport(Target target) {
        super(target);
    }

    private void open(Table table) {
        out.println(Xml.DECLARATION + "\n<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n  <head>");
        table.columns().forEach(column -> out.println("    <variable name=\"" + Xml.escape(column) + "\"/>"));
        out.println("  </head>");
    }

    @Override
    void write(Answer answer) {
        Table table = new Table(subject, target.mode());
        if (answers == 1) {
            open(table);
            out.println(
                    table.columns().isEmpty()
                            ? "  <boolean>" + !answer.shown().isEmpty() + "</boolean>"
                            : "  <results>");
        }
        if (!table.columns().isEmpty()) {
            table.rows(answer, answers).forEach(row -> writeRow(table, row));
        }
    }

    private void writeRow(Table table, Map<String, Value> row) {
        out.println("    <result>");
        for (String column : table.columns()) {
            Value value = row.get(column);
            if (value != null) {
                out.println("      <binding name=\"" + Xml.escape(column) + "\">" + term(value) + "</binding>");
            }
        }
        out.println("    </result>");
    }

    private String term(Value value) {
        if (value instanceof Value.Iri iri) {
            return iri.iri().startsWith("_:")
                    ? Xml.element("bnode", iri.iri().substring(2))
                    : Xml.element("uri", iri.iri());
        }
        if (value instanceof Value.Int) {
            return literal("datatype", XSD + "integer", value.toString());
        }
        if (value instanceof Value.Decimal decimal) {
            return literal("datatype", XSD + "decimal", decimal.value().toPlainString());
        }
        if (value instanceof Value.Function function && !function.negative()) {
            return function(function);
        }
        return Xml.element("literal", value instanceof Value.Str string ? string.text() : text(value));
    }

    private String function(Value.Function function) {
        List<Value> parts = function.arguments();
        if (parts.size() == 2 && parts.get(0) instanceof Value.Str lexical) {
            if (function.name().equals("lang") && parts.get(1) instanceof Value.Str language) {
                return literal("xml:lang", language.text(), lexical.text());
            }
            if (function.name().equals("lit") && parts.get(1) instanceof Value.Iri datatype) {
                return literal("datatype", datatype.iri(), lexical.text());
            }
        }
        String text = text(function);
        return text.equals("true") || text.equals("false")
                ? literal("datatype", XSD + "boolean", text)
                : Xml.element("literal", text);
    }

    private static String literal(String attribute, String value, String text) {
        return "<literal " + attribute + "=\"" + Xml.escape(value) + "\">" + Xml.escape(text) + "</literal>";
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        Table table = new Table(subject, target.mode());
        boolean decided = result.status() != Result.Status.UNKNOWN;
        if (answers == 0) {
            open(table);
            out.println("  <!-- " + verdict(result) + " -->");
            if (decided) {
                out.println(table.columns().isEmpty() ? "  <boolean>false</boolean>" : "  <results>");
            }
        }
        if (isCounting(result)) {
            writeRow(table, Map.of(table.columns().get(0), new Value.Int(result.count())));
        }
        out.println(decided && !table.columns().isEmpty() ? "  </results>\n</sparql>" : "</sparql>");
        list(statistics, target.err(), "", ": ");
    }
}
