package org.chalkspace.protocol.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.chalkspace.protocol.RefusedException;

/** Turns a file into text however it was saved: UTF-8, UTF-16 or UTF-32, with a byte order mark or without. */
public final class Decoding {
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private Decoding() {}

    public static String text(String name, byte[] bytes) {
        Charset charset = charset(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true);
        text.flip();
        if (result.isError()) {
            long line = 1 + text.chars().filter(c -> c == '\n').count();
            throw new RefusedException(name + ":" + line + ": this is not " + charset + " text; save it as UTF-8");
        }
        if (text.hasRemaining() && text.charAt(0) == BYTE_ORDER_MARK) {
            text.position(1);
        }
        String decoded = text.toString();
        // Jena ends a line only at a line feed, so old Macintosh files would have just one.
        return decoded.indexOf('\n') < 0 ? decoded.replace('\r', '\n') : decoded;
    }

    private static Charset charset(byte[] bytes) {
        if (bytes.length < 4) {
            return bytes.length == 2 && bytes[0] < 0 && bytes[1] < 0 ? StandardCharsets.UTF_16 : UTF_8;
        }
        int start = ByteBuffer.wrap(bytes).getInt();
        if (start >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((start & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start >>> 16 == 0xFEFF || bytes[0] == 0) {
            return StandardCharsets.UTF_16BE;
        }
        return start >>> 16 == 0xFFFE || bytes[1] == 0 ? StandardCharsets.UTF_16LE : UTF_8;
    }
}
