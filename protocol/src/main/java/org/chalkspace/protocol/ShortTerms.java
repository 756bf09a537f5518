package org.chalkspace.protocol;

import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the single terms of a command line. Documents go through Jena, which takes too long to load for this. */
final class ShortTerms {
    private static final Set<String> BARE_SCHEMES = Set.of("urn", "mailto", "tag", "file", "tel", "geo", "did");

    private final Map<String, String> namespaces;

    ShortTerms(Map<String, String> namespaces) {
        this.namespaces = namespaces;
    }

    /** The number or truth value that Turtle reads this text as, if any. */
    static Term.@Nullable Literal bareLiteral(String text) {
        String type;
        if (text.equals("true") || text.equals("false")) {
            type = "boolean";
        } else if (text.matches("[+-]?\\d+")) {
            type = "integer";
        } else if (text.matches("[+-]?\\d*\\.\\d+")) {
            type = "decimal";
        } else if (text.matches("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)[eE][+-]?\\d+")) {
            type = "double";
        } else {
            return null;
        }
        return Term.Literal.typed(text, Term.Literal.XSD + type);
    }

    Term parse(String text) {
        try {
            if (text.startsWith("\"") || text.startsWith("'")) {
                return quotedLiteral(text);
            }
            if (text.startsWith("_:")) {
                return new Term.Blank(text.substring(2));
            }
            Term.Literal bare = bareLiteral(text);
            return bare != null ? bare : new Term.Iri(iri(text.equals("a") ? "rdf:type" : text));
        } catch (IllegalArgumentException e) {
            throw new RefusedException(text + ": " + e.getMessage(), e);
        }
    }

    private Term quotedLiteral(String text) {
        int end = text.lastIndexOf(text.charAt(0));
        if (end == 0) {
            throw new IllegalArgumentException("the closing quote is missing");
        }
        String content = unescape(text.substring(1, end));
        String suffix = text.substring(end + 1);
        if (suffix.startsWith("^^")) {
            return Term.Literal.typed(content, iri(suffix.substring(2)));
        }
        if (suffix.length() > 1 && suffix.startsWith("@")) {
            return Term.Literal.tagged(content, suffix.substring(1));
        }
        if (!suffix.isEmpty()) {
            throw new IllegalArgumentException("only @language or ^^datatype can follow the closing quote");
        }
        return Term.Literal.of(content);
    }

    private String iri(String text) {
        if (text.startsWith("<") && text.endsWith(">")) {
            return unescape(text.substring(1, text.length() - 1));
        }
        int colon = text.indexOf(':');
        if (colon < 0 || text.startsWith("<")) {
            throw new IllegalArgumentException(
                    "not a term; write _ for anything, prefix:name, <IRI>, a number, or '\"text\"' in both quotes");
        }
        String prefix = text.substring(0, colon);
        String namespace = namespaces.get(prefix);
        if (text.startsWith("//", colon + 1) || (namespace == null && BARE_SCHEMES.contains(prefix))) {
            return text;
        }
        if (namespace == null) {
            throw new IllegalArgumentException("the prefix " + prefix + ": is not known; write the full <IRI>, or use "
                    + String.join(": ", namespaces.keySet()) + ":");
        }
        return asBridged(namespace + text.substring(colon + 1).replaceAll("\\\\(\\p{Punct})", "$1"));
    }

    /** People write a device's name as they know it, and the bridge writes its spaces as {@code %20}. */
    private static String asBridged(String iri) {
        return iri.startsWith(Prefixes.DEVICES) ? iri.replace(" ", "%20") : iri;
    }

    private static String unescape(String text) {
        var out = new StringBuilder();
        int at = 0;
        while (at < text.length()) {
            char c = text.charAt(at++);
            if (c != '\\') {
                out.append(c);
                continue;
            }
            char kind = at < text.length() ? text.charAt(at++) : ' ';
            int shortForm = "tbnrf\"'\\".indexOf(kind);
            int digits = kind == 'u' ? 4 : 8;
            if (shortForm >= 0) {
                out.append("\t\b\n\r\f\"'\\".charAt(shortForm));
            } else if ((kind == 'u' || kind == 'U') && at + digits <= text.length()) {
                out.appendCodePoint(HexFormat.fromHexDigits(text, at, at + digits));
                at += digits;
            } else {
                throw new IllegalArgumentException("\\" + kind + " is not an escape");
            }
        }
        return out.toString();
    }
}
