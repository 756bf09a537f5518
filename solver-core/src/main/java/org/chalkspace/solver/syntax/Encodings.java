package org.chalkspace.solver.syntax;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Finds out how a text file was saved. */
final class Encodings {
    private static final int SAMPLE_BYTES = 512;

    private Encodings() {}

    static String decode(String name, byte[] bytes) {
        Charset charset = detect(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            if (!charset.equals(UTF_8)) {
                throw refusal(name, "this looks like " + charset + " text, but is damaged or cut short");
            }
            text = new String(bytes, Charset.forName("windows-1252"));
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
                Diagnostic.error(new Span(Source.of(name, ""), 0, 0), cause).withHint("Save it as UTF-8."));
    }
}
