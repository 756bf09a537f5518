package org.chalkspace.solver.output;

/** Text as XML. */
final class Xml {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

    private Xml() {}

    static String element(String name, String text) {
        return "<" + name + ">" + escape(text) + "</" + name + ">";
    }

    /** XML 1.0 has no way to write most control characters, so they become the replacement character. */
    static String escape(String text) {
        StringBuilder xml = new StringBuilder();
        text.codePoints().forEach(character -> {
            switch (character) {
                case '&' -> xml.append("&amp;");
                case '<' -> xml.append("&lt;");
                case '>' -> xml.append("&gt;");
                case '"' -> xml.append("&quot;");
                case '\r' -> xml.append("&#13;");
                default -> xml.appendCodePoint(isAllowed(character) ? character : '\uFFFD');
            }
        });
        return xml.toString();
    }

    private static boolean isAllowed(int character) {
        return character < ' ' ? character == '\t' || character == '\n' : character != 0xFFFE && character != 0xFFFF;
    }
}
