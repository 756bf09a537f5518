package org.chalkspace.cli;

import java.io.PrintWriter;
import java.util.List;

/** Prints rows of text with their columns lined up. */
final class Columns {
    /** A longer cell pushes the rest of its own row along, and no other. */
    private static final int WIDEST = 60;

    private Columns() {}

    static void print(List<List<String>> rows, PrintWriter out) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                int width = width(row.get(i));
                widths[i] = width > WIDEST ? widths[i] : Math.max(widths[i], width);
            }
        }
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(plain(row.get(i))).append(" ".repeat(2 + Math.max(0, widths[i] - width(row.get(i)))));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    /** The text without the control characters with which it could take over a terminal. */
    static String plain(String text) {
        char[] characters = text.toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = Character.isISOControl(characters[i]) ? ' ' : characters[i];
        }
        return new String(characters);
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
