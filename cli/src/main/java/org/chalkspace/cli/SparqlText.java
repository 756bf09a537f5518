package org.chalkspace.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.rdf.Decoding;
import org.chalkspace.protocol.wire.Wire;

/** An argument that is SPARQL, or names a file of it, or is {@code -} for standard input. */
final class SparqlText {
    private static final Pattern PROLOGUE = Pattern.compile("(?i)\\s+|#.*|<[^<>]*>|BASE|PREFIX|[^\\s:{<]*:");
    private static final Pattern UPDATE =
            Pattern.compile("(?i)INSERT|DELETE|WITH|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY");
    private static final Pattern FOR_ROWS = Pattern.compile("(?i)SELECT|ASK");
    private static final Pattern FOR_TRIPLES = Pattern.compile("(?i)CONSTRUCT|DESCRIBE");
    private static final Pattern FILE_NAME = Pattern.compile("(?i)-|[^:]*\\.(rq|ru|sparql)");

    private SparqlText() {}

    /** Whether an argument that could also be a term of a pattern is one of these. */
    static boolean isMeant(String argument) {
        return isText(argument) || FILE_NAME.matcher(argument).matches() || (!argument.equals("_") && isFile(argument));
    }

    static String read(String argument, Terminal terminal) throws IOException {
        if (argument.equals("-")) {
            return read("<stdin>", terminal.in());
        }
        if (isText(argument) && !isFile(argument)) {
            return argument;
        }
        if (new File(argument).isDirectory()) {
            throw new RefusedException(argument + ": this is a folder, not a SPARQL file");
        }
        try (InputStream file = Files.newInputStream(Path.of(argument))) {
            return read(argument, file);
        }
    }

    private static String read(String name, InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(Wire.MAX_MESSAGE_BYTES + 1);
        if (bytes.length > Wire.MAX_MESSAGE_BYTES) {
            throw new RefusedException(name + ": a request is limited to " + (Wire.MAX_MESSAGE_BYTES >> 20) + " MB");
        }
        return Decoding.text(name, bytes);
    }

    /** Looks at the first word after the declarations, which spares a query the second that Jena takes to load. */
    static boolean isUpdate(String text) {
        return startsWith(UPDATE, text);
    }

    static boolean givesRows(String text) {
        return startsWith(FOR_ROWS, text);
    }

    static boolean givesTriples(String text) {
        return startsWith(FOR_TRIPLES, text);
    }

    private static boolean isText(String argument) {
        return argument.matches("(?s)[^\"'<].*\\{.*")
                || (argument.matches("(?s).*\\s.*")
                        && (givesRows(argument) || givesTriples(argument) || isUpdate(argument)));
    }

    private static boolean isFile(String argument) {
        return new File(argument).isFile();
    }

    private static boolean startsWith(Pattern keyword, String text) {
        Matcher skipped = PROLOGUE.matcher(text);
        int start = 0;
        while (skipped.region(start, text.length()).lookingAt()) {
            start = skipped.end();
        }
        return keyword.matcher(text).region(start, text.length()).lookingAt();
    }
}
