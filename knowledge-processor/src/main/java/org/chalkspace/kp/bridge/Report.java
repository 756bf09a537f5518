package org.chalkspace.kp.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term.Literal;
import org.jspecify.annotations.Nullable;

/** What one payload says, as flat keys in their order. */
record Report(List<Entry> entries) {
    static final String BARE_KEY = "value";
    static final String ACTION_KEY = "action";

    private static final int LARGEST_PAYLOAD = 256 << 10;
    private static final int MOST_KEYS = 1000;
    private static final int LONGEST_KEY = 1000;
    private static final int DEEPEST = 32;
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Python's JSON writer, among others, prints NaN for a sensor that has failed. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(DEEPEST).build())
            .build();

    /** A null value deletes the key. */
    record Entry(String key, @Nullable Literal value) {}

    /** @throws RefusedException if the payload is not text, or is over a limit */
    static Report read(ByteBuffer payload) {
        String text = text(payload);
        try (JsonParser parser = JSON.createParser(text)) {
            List<Entry> entries = new ArrayList<>();
            JsonToken first = parser.nextToken();
            if (first == JsonToken.START_OBJECT) {
                readObject(parser, "", entries);
            } else if (first != null) {
                entries.add(new Entry(BARE_KEY, literal(parser)));
            }
            return first != null && parser.nextToken() == null ? new Report(entries) : ofText(text);
        } catch (StreamConstraintsException e) {
            throw new RefusedException("it nests more than " + DEEPEST + " deep, or has a huge number or key", e);
        } catch (IOException notJson) {
            return ofText(text);
        }
    }

    private static Report ofText(String text) {
        return new Report(List.of(new Entry(BARE_KEY, Literal.of(text.strip()))));
    }

    private static String text(ByteBuffer payload) {
        if (payload.remaining() > LARGEST_PAYLOAD) {
            throw new RefusedException("it is over " + (LARGEST_PAYLOAD >> 10) + " kB");
        }
        try {
            // Firmware in C often sends the zero that ends its string.
            String text = UTF_8.newDecoder().decode(payload.duplicate()).toString();
            return text.substring(
                    text.startsWith(BYTE_ORDER_MARK) ? 1 : 0, text.length() - (text.endsWith("\0") ? 1 : 0));
        } catch (CharacterCodingException e) {
            throw new RefusedException("it is not UTF-8 text", e);
        }
    }

    private static void readObject(JsonParser parser, String prefix, List<Entry> entries) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = prefix + parser.currentName();
            if (entries.size() == MOST_KEYS || key.length() > LONGEST_KEY) {
                throw new RefusedException(
                        "it has over " + MOST_KEYS + " keys, or one of over " + LONGEST_KEY + " characters");
            }
            if (parser.nextToken() == JsonToken.START_OBJECT && !key.equals(ACTION_KEY)) {
                readObject(parser, key + ".", entries);
            } else {
                entries.add(new Entry(key, literal(parser)));
            }
        }
    }

    /** Numbers stay as they were written. */
    private static @Nullable Literal literal(JsonParser parser) throws IOException {
        String text = parser.getText();
        return switch (parser.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_TRUE, VALUE_FALSE -> Literal.of(parser.getBooleanValue());
            case VALUE_NUMBER_INT -> Literal.typed(text, Literal.XSD + "integer");
            case VALUE_NUMBER_FLOAT -> fraction(text);
            case START_ARRAY, START_OBJECT -> Literal.typed(compact(parser), Json.DATATYPE);
            default -> Literal.of(text);
        };
    }

    private static @Nullable Literal fraction(String text) {
        if (!Character.isDigit(text.charAt(text.length() - 1))) {
            return null;
        }
        return Literal.typed(text, Literal.XSD + (text.contains("e") || text.contains("E") ? "double" : "decimal"));
    }

    private static String compact(JsonParser parser) throws IOException {
        var text = new StringWriter();
        try (JsonGenerator out = JSON.createGenerator(text)) {
            do {
                if (!parser.currentToken().isNumeric()) {
                    out.copyCurrentEvent(parser);
                } else {
                    Literal number = literal(parser);
                    out.writeRawValue(number == null ? "null" : number.text());
                }
            } while (!out.getOutputContext().inRoot() && parser.nextToken() != null);
        }
        return text.toString();
    }

    /** The value of the last entry with this key. */
    Optional<Literal> valueOf(String key) {
        Literal value = null;
        for (Entry entry : entries) {
            if (entry.key().equals(key)) {
                value = entry.value();
            }
        }
        return Optional.ofNullable(value);
    }
}
