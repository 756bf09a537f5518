package org.chalkspace.kp.why;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An explanation as a tree of plain text, which prints as an indented outline or as a Graphviz graph. */
public record Outline(List<String> lines, List<Outline> children) {
    public Outline {
        // Others wrote these texts, so they must not start lines of their own, or command the terminal.
        lines = lines.stream()
                .map(line -> line.replaceAll("\\s*\\R\\s*|\\p{Cc}", " "))
                .toList();
        children = List.copyOf(children);
    }

    static Outline leaf(String... lines) {
        return new Outline(List.of(lines), List.of());
    }

    public void printText(PrintWriter out) {
        printText(out, "", "");
    }

    private void printText(PrintWriter out, String first, String rest) {
        out.println(first + lines.get(0));
        lines.stream().skip(1).forEach(line -> out.println(rest + (children.isEmpty() ? "  " : "│ ") + line));
        for (int i = 0; i < children.size(); i++) {
            boolean last = i == children.size() - 1;
            children.get(i).printText(out, rest + (last ? "└─ " : "├─ "), rest + (last ? "   " : "│  "));
        }
    }

    /** Equal subtrees are drawn once. */
    public static void printDot(List<Outline> roots, PrintWriter out) {
        out.println("digraph why {");
        out.println("  rankdir=BT;");
        out.println("  node [shape=box, fontname=\"monospace\"];");
        Map<Outline, Integer> numbers = new HashMap<>();
        roots.forEach(root -> root.printDot(out, numbers));
        out.println("}");
    }

    private int printDot(PrintWriter out, Map<Outline, Integer> numbers) {
        Integer known = numbers.get(this);
        if (known != null) {
            return known;
        }
        int number = numbers.size();
        numbers.put(this, number);
        String label = lines.stream()
                .map(line -> line.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + "\\l")
                .collect(joining());
        out.println("  n" + number + " [label=\"" + label + "\"];");
        for (Outline child : children) {
            out.println("  n" + child.printDot(out, numbers) + " -> n" + number + ";");
        }
        return number;
    }
}
