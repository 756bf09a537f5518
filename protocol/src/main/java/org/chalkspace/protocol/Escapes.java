package org.chalkspace.protocol;

import java.util.HexFormat;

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

    private static void appendCode(StringBuilder out, char c) {
        out.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
    }
}
