package org.chalkspace.solver.reify;

import org.chalkspace.solver.Value;

/** Facts or triples do not describe a program. The message is one line, and names the node where there is one. */
public final class MalformedTreeException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 160;

    public MalformedTreeException(String cause) {
        super(cause);
    }

    public MalformedTreeException(Value node, String cause) {
        this("node " + quote(node) + ": " + cause);
    }

    /** Makes a stranger's value fit to show: short, and with nothing that would command a terminal. */
    public static String quote(Value value) {
        String text = value instanceof Value.Iri iri ? "<" + iri.iri() + ">" : value.toString();
        String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return start.replaceAll("\\p{Cc}", "?");
    }
}
