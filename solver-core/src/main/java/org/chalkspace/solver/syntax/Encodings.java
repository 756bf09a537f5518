package org.chalkspace.solver.syntax;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;

/** Finds out how a text file was saved. */
final class Encodings {
    /** Stands for bytes of some older code page. They do no harm in a comment; elsewhere we do not guess at them. */
    static final char UNREADABLE = '\uFFFF';

    static final String UNREADABLE_CAUSE = "this character is not in UTF-8";
    static final String SAVE_AS_UTF_8 = "Save the file as UTF-8.";

    private static final int SAMPLE_BYTES = 512;

    private Encodings() {}

    static String decode(String name, byte[] bytes) {
        Charset charset = detect(bytes);
        String text;
        try {
            text = charset.newDecoder()
                    .onMalformedInput(charset.equals(UTF_8) ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT)
                    .replaceWith(String.valueOf(UNREADABLE))
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            throw refusal(name, "this looks like " + charset + " text, but is damaged or cut short");
        }
        if (text.indexOf('\0') >= 0) {
            throw refusal(name, "this is not a text file: it holds zero bytes");
        }
        return text;
    }

    private static Charset detect(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
            return UTF_16LE;
        }
        return startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0) ? UTF_16BE : UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || Byte.toUnsignedInt(bytes[i]) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    /** Rules are largely ASCII, so UTF-16 without a mark has a zero in every other byte. */
    private static boolean mostlyZero(byte[] bytes, int parity) {
        int pairs = Math.min(bytes.length, SAMPLE_BYTES) / 2;
        int zeros = 0;
        for (int pair = 0; pair < pairs; pair++) {
            zeros += bytes[2 * pair + parity] == 0 && bytes[2 * pair + 1 - parity] != 0 ? 1 : 0;
        }
        return zeros * 4 > pairs;
    }

    private static ProgramException refusal(String name, String cause) {
        return new ProgramException(
                Diagnostic.error(new Span(Source.of(name, ""), 0, 0), cause).withHint(SAVE_AS_UTF_8));
    }
}
