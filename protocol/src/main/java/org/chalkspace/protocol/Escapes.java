package org.chalkspace.protocol;

import java.util.HexFormat;
import java.util.Locale;

/** The lexical rules of N-Triples, which keep a user's text from being read as syntax. */
final class Escapes {
    private Escapes() {}

    static String iri(String iri) {
        var out = new StringBuilder(iri.length() + 2).append('<');
        for (int i = 0; i < iri.length(); i++) {
            char c = iri.charAt(i);
            if (c == ' ' || Character.isISOControl(c) || "<>\"{}|^`\\".indexOf(c) >= 0) {
                appendCode(out, c);
            } else {
                out.append(c);
            }
        }
        return out.append('>').toString();
    }

    static String quoted(String text) {
        var out = new StringBuilder(text.length() + 2).append('"');
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int shortForm = "\"\\\n\r\t".indexOf(c);
            if (shortForm >= 0) {
                out.append('\\').append("\"\\nrt".charAt(shortForm));
            } else if (Character.isISOControl(c)) {
                appendCode(out, c);
            } else {
                out.append(c);
            }
        }
        return out.append('"').toString();
    }

    static boolean isLabel(String label) {
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            boolean inner = i > 0 && (c == '-' || (c == '.' && i < label.length() - 1));
            if (!(Character.isLetterOrDigit(c) || c == '_' || inner)) {
                return false;
            }
        }
        return !label.isEmpty();
    }

    static boolean isLanguage(String tag) {
        boolean pastFirstPart = false;
        for (int i = 0; i < tag.length(); i++) {
            char c = tag.charAt(i);
            pastFirstPart |= c == '-' && i > 0;
            if (c > 'z' || !(Character.isLetter(c) || (pastFirstPart && (c == '-' || Character.isDigit(c))))) {
                return false;
            }
        }
        return !tag.endsWith("-");
    }

    /** As RFC 5646 writes a language tag: a region in capitals, a script with one, and the rest small. */
    static String inUsualCase(String tag) {
        String[] parts = tag.toLowerCase(Locale.ROOT).split("-", -1);
        for (int i = 1; i < parts.length && parts[i - 1].length() > 1; i++) {
            int capitals = parts[i].length() == 2 ? 2 : parts[i].length() == 4 ? 1 : 0;
            parts[i] = parts[i].substring(0, capitals).toUpperCase(Locale.ROOT) + parts[i].substring(capitals);
        }
        return String.join("-", parts);
    }

    private static void appendCode(StringBuilder out, char c) {
        out.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
    }
}
