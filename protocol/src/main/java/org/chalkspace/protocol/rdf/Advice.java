package org.chalkspace.protocol.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** Says what to do about the common mistakes in Turtle, which Jena describes only by the names of its tokens. */
final class Advice {
    private static final int SNIFFED_BYTES = 200;

    private Advice() {}

    /** Jena's message, followed by what is likely to cure it. */
    static String addTo(String message) {
        if (message.endsWith("[SLASH]")) {
            return message + "; in a prefixed name write a slash as \\/, or give the full <IRI>";
        }
        if (message.startsWith("Undefined prefix:")) {
            return message + "; declare it with @prefix";
        }
        if (message.startsWith("Unrecognized keyword:")) {
            return message + "; text needs quotes, and a name needs a prefix";
        }
        if (message.endsWith("RDF Term): [DOT]") || message.endsWith("RDF Term): [EOF]")) {
            return "the triple ends too soon: it needs a subject, a predicate and an object";
        }
        return message.equals("Triples not terminated by DOT")
                ? "a full stop, a semicolon or a comma is missing"
                : message;
    }

    /** What is wrong with a document that has failed as Turtle, if it plainly is something else. */
    static Optional<String> onOtherSyntax(byte[] bytes) {
        String start = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), UTF_8);
        if (start.matches("(?s)\\x{FEFF}?\\s*(\\[\\s*)?\\{\\s*\".*")) {
            return Optional.of("this is JSON, but it was read as Turtle");
        }
        return start.matches("(?s)\\x{FEFF}?\\s*<(\\?xml|rdf:RDF\\s).*")
                ? Optional.of("this is XML, but it was read as Turtle")
                : Optional.empty();
    }
}
