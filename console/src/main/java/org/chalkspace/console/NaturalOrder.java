package org.chalkspace.console;

/** The order in which people expect names: {@code room2} comes before {@code room10}. */
final class NaturalOrder {
    private NaturalOrder() {}

    static int compare(String a, String b) {
        int common = Math.min(a.length(), b.length());
        int at = 0;
        while (at < common && a.charAt(at) == b.charAt(at)) {
            at++;
        }
        int digitsInA = digitsFrom(a, at);
        int digitsInB = digitsFrom(b, at);
        boolean inNumbers = (digitsInA > 0 && digitsInB > 0) || (at > 0 && isDigit(a.charAt(at - 1)));
        if (inNumbers && digitsInA != digitsInB) {
            return digitsInA - digitsInB;
        }
        return at == common ? a.length() - b.length() : a.charAt(at) - b.charAt(at);
    }

    private static int digitsFrom(String text, int start) {
        int end = start;
        while (end < text.length() && isDigit(text.charAt(end))) {
            end++;
        }
        return end - start;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
