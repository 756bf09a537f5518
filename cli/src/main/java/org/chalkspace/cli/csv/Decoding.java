package org.chalkspace.cli.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Turns a table's bytes into text. */
final class Decoding {
    /** What Excel's plain "CSV" is in Western Europe and the Americas. */
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private static final String HINT = "Save the file as \"CSV UTF-8\", or name its encoding with --csv-encoding.";

    private Decoding() {}

    static Source decode(String name, byte[] bytes, @Nullable Charset named, Consumer<Diagnostic> notes) {
        String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
        if (start.equals("PK\3\4") || start.equals("\u00D0\u00CF\u0011\u00E0")) {
            throw refusal(name, "this is a workbook or an archive, and not CSV", "Save the sheet as \"CSV UTF-8\".");
        }
        if (named != null) {
            return decode(name, bytes, named, "this is not text in " + named);
        }
        Source unicode = Source.decode(name, bytes);
        int unreadable = unicode.text().indexOf(Source.UNREADABLE);
        if (unreadable < 0) {
            return unicode;
        }
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            Span place = new Span(unicode, unreadable, unreadable + 1);
            throw new ProgramException(Diagnostic.error(place, "this character is not in " + UTF_8 + ", as the rest is")
                    .withHint(HINT));
        }
        Source western = decode(name, bytes, WESTERN, "this is not text in UTF-8");
        int first = 0;
        while (western.text().charAt(first) < 0x80) {
            first++;
        }
        notes.accept(Diagnostic.warning(
                        new Span(western, first, first + 1), "this is not UTF-8, so the file is read as " + WESTERN)
                .withHint(HINT));
        return western;
    }

    private static Source decode(String name, byte[] bytes, Charset charset, String failure) {
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            if (text.indexOf('\0') >= 0) {
                throw refusal(name, failure, HINT);
            }
            return Source.of(name, text);
        } catch (CharacterCodingException e) {
            throw refusal(name, failure, HINT);
        }
    }

    private static ProgramException refusal(String name, String cause, String hint) {
        return new ProgramException(
                Diagnostic.error(new Span(Source.of(name, ""), 0, 0), cause).withHint(hint));
    }
}
