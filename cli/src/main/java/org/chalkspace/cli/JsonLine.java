package org.chalkspace.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.List;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.provenance.Route;

/** Prints one JSON object on a line, with Jackson's streaming API, which loads in a fraction of the mapper's time. */
final class JsonLine {
    private static final JsonFactory FACTORY = new JsonFactory().disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

    /** Writes an object's fields. */
    interface Fields {
        void write(JsonGenerator json) throws IOException;
    }

    private JsonLine() {}

    static void print(PrintWriter out, Fields fields) {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.writeStartObject();
            fields.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.println();
    }

    static void strings(JsonGenerator json, String field, Collection<String> values) throws IOException {
        json.writeArrayFieldStart(field);
        for (String value : values) {
            json.writeString(value);
        }
        json.writeEndArray();
    }

    static void assertions(JsonGenerator json, String field, List<Assertion> assertions) throws IOException {
        json.writeArrayFieldStart(field);
        for (Assertion assertion : assertions) {
            json.writeStartObject();
            assertion(json, assertion);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void assertion(JsonGenerator json, Assertion assertion) throws IOException {
        json.writeStringField("subject", assertion.triple().subject().toString());
        json.writeStringField("predicate", assertion.triple().predicate().toString());
        json.writeStringField("object", assertion.triple().object().toString());
        json.writeStringField("owner", assertion.owner().name());
        strings(json, "tags", assertion.owner().tags());
        json.writeStringField("time", assertion.time().toString());
        json.writeBooleanField("held", assertion.held());
        if (assertion.allow() != null) {
            strings(json, "allow", assertion.allow());
        }
        if (assertion.expiry() != null) {
            json.writeStringField("expiry", assertion.expiry().toString());
        }
        List<String> links = assertion.route().subList(0, assertion.route().size() - (assertion.isSealed() ? 1 : 0));
        if (!links.isEmpty()) {
            strings(json, "route", links.stream().map(Route::space).toList());
        }
        if (assertion.isSealed()) {
            json.writeBooleanField("sealed", true);
        }
    }
}
