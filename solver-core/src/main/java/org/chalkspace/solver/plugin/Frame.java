package org.chalkspace.solver.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.chalkspace.solver.Value;

/**
 * One message between the solver and a plugin's process: a mark, a length, and that many bytes.
 *
 * <pre>
 * hello    OK list(name list(input kind) outputs list(tag))  |  FAILED text
 * call     name forget? list(value to number) list(input) list(number of an asked tuple)
 *          and for each predicate input: list(number of a true atom) list(false) list(unknown)
 * answer   OK list(tuple) list(unknown tuple) list(list(true atom) list(false atom) tuple holds?) list(warning)
 *          |  FAILED text
 * </pre>
 *
 * <p>A list or a text starts with its length. Values that recur are sent once, and then by their number.
 */
final class Frame {
    static final int OK = 0;
    static final int FAILED = 1;

    /** No UTF-8 text has these bytes, so whatever else lands in the pipe can be told from a frame. */
    private static final int MARK = 0xFFFEFDFC;

    private static final int LARGEST = 256 << 20;

    private ByteBuffer bytes;

    Frame() {
        this(ByteBuffer.allocate(256));
    }

    private Frame(ByteBuffer bytes) {
        this.bytes = bytes;
    }

    /** Waits for the next frame. Stray output before it goes to stderr. */
    static Frame receive(DataInputStream in) throws IOException {
        for (int window = in.readInt(); window != MARK; window = window << Byte.SIZE | in.readUnsignedByte()) {
            System.err.write(window >>> (Integer.SIZE - Byte.SIZE));
        }
        int length = in.readInt();
        if (length < 0 || length > LARGEST) {
            throw new IOException("a message is larger than " + (LARGEST >> 20) + " MiB");
        }
        byte[] content = new byte[length];
        in.readFully(content);
        return new Frame(ByteBuffer.wrap(content));
    }

    void send(OutputStream out) throws IOException {
        out.write(ByteBuffer.allocate(2 * Integer.BYTES + bytes.position())
                .putInt(MARK)
                .putInt(bytes.position())
                .put(bytes.array(), 0, bytes.position())
                .array());
        out.flush();
    }

    private ByteBuffer room(int needed) {
        if (bytes.remaining() < needed) {
            bytes = ByteBuffer.allocate(2 * bytes.position() + needed).put(bytes.flip());
        }
        return bytes;
    }

    Frame putInt(int number) {
        room(Integer.BYTES).putInt(number);
        return this;
    }

    Frame putText(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        putInt(encoded.length).room(encoded.length).put(encoded);
        return this;
    }

    <T> Frame putList(List<? extends T> items, Consumer<T> putItem) {
        putInt(items.size());
        items.forEach(putItem);
        return this;
    }

    Frame putValues(List<? extends Value> values) {
        return putList(values, this::putValue);
    }

    private void putValue(Value value) {
        if (value instanceof Value.Function function) {
            putInt(function.negative() ? '-' : '+').putText(function.name()).putValues(function.arguments());
        } else if (value instanceof Value.Str string) {
            putInt('s').putText(string.text());
        } else if (value instanceof Value.Iri iri) {
            putInt('r').putText(iri.iri());
        } else {
            putInt(value instanceof Value.Bound ? 'b' : 'n').putText(value.toString());
        }
    }

    int getInt() {
        return bytes.getInt();
    }

    String getText() {
        byte[] encoded = new byte[getInt()];
        bytes.get(encoded);
        return new String(encoded, UTF_8);
    }

    <T> List<T> getList(Supplier<T> getItem) {
        List<T> items = new ArrayList<>();
        for (int left = getInt(); left > 0; left--) {
            items.add(getItem.get());
        }
        return items;
    }

    List<Value> getValues() {
        return getList(this::getValue);
    }

    List<Value.Function> getAtoms() {
        return getList(() -> (Value.Function) getValue());
    }

    private Value getValue() {
        int kind = getInt();
        String text = getText();
        return switch (kind) {
            case 's' -> new Value.Str(text);
            case 'r' -> new Value.Iri(text);
            case 'n' -> Value.number(new BigDecimal(text));
            case 'b' -> text.equals(Value.Bound.INFIMUM.toString()) ? Value.Bound.INFIMUM : Value.Bound.SUPREMUM;
            default -> new Value.Function(text, getValues(), kind == '-');
        };
    }
}
