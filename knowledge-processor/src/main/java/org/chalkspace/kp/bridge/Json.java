package org.chalkspace.kp.bridge;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.Term;
import org.chalkspace.solver.Value;

/** A JSON object that is being put together. A key with dots nests. */
final class Json {
    static final String DATATYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON";

    private static final JsonFactory PARSERS = new JsonFactory();
    private static final int DEEPEST = 32;

    /** Each is a nested {@code Json}, or JSON text. */
    private final Map<String, Object> members = new LinkedHashMap<>();

    Json with(String key, String text) {
        return with(key, Term.Literal.of(text));
    }

    Json with(String key, Term value) {
        String[] path = key.split("\\.", DEEPEST);
        Json holder = this;
        for (int i = 0; i < path.length - 1; i++) {
            Json inner = holder.members.get(path[i]) instanceof Json nested ? nested : new Json();
            holder.members.put(path[i], inner);
            holder = inner;
        }
        holder.members.put(path[path.length - 1], of(value));
        return this;
    }

    /** Numbers, truth values and well-formed rdf:JSON keep their kind. All else is a string. */
    static String of(Term term) {
        Value value = Values.of(term);
        if (value instanceof Value.Int integer) {
            return Long.toString(integer.value());
        }
        if (value instanceof Value.Decimal decimal) {
            return decimal.value().toPlainString();
        }
        if (value instanceof Value.Function truth && truth.arguments().isEmpty()) {
            return truth.name();
        }
        if (term instanceof Term.Literal literal && literal.datatype().equals(DATATYPE) && isOneValue(literal.text())) {
            return literal.text();
        }
        return quoted(textOf(term));
    }

    /** A device stands for its topic. */
    static String textOf(Term term) {
        if (term instanceof Term.Iri iri) {
            return Vocabulary.topicOf(iri).orElse(iri.iri());
        }
        return term instanceof Term.Literal literal ? literal.text() : term.toString();
    }

    private static boolean isOneValue(String text) {
        try (JsonParser parser = PARSERS.createParser(text)) {
            return parser.nextToken() != null && parser.skipChildren().nextToken() == null;
        } catch (IOException malformed) {
            return false;
        }
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    @Override
    public String toString() {
        return members.entrySet().stream()
                .map(member -> quoted(member.getKey()) + ":" + member.getValue())
                .collect(joining(",", "{", "}"));
    }
}
