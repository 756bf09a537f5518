package org.chalkspace.solver.nogood;

import java.io.IOException;
import java.io.Reader;
import java.io.StreamTokenizer;
import java.util.List;
import org.chalkspace.solver.nogood.GroundProgram.External;
import org.chalkspace.solver.nogood.GroundProgram.Head;

/** Reads gringo's output, so that the search can be tried apart from the grounder. Shown terms are skipped. */
public final class AspifReader {
    private static final List<External> EXTERNALS =
            List.of(External.FREE, External.TRUE, External.FALSE, External.FALSE);

    private final StreamTokenizer tokens;
    private final GroundProgram.Builder builder = GroundProgram.builder();

    private AspifReader(Reader reader) {
        tokens = new StreamTokenizer(reader);
        tokens.resetSyntax();
        tokens.wordChars('!', 0xFF);
        tokens.whitespaceChars(0, ' ');
        tokens.eolIsSignificant(true);
    }

    public static GroundProgram read(Reader reader) throws IOException {
        AspifReader aspif = new AspifReader(reader);
        do {
            aspif.skipLine();
        } while (aspif.statement());
        return aspif.builder.build();
    }

    private boolean statement() throws IOException {
        int type = integer();
        switch (type) {
            case 1 -> rule();
            case 2 -> minimize();
            case 3 -> builder.project(list());
            case 5 -> builder.external(integer(), EXTERNALS.get(integer()));
            case 0, 4, 7 -> {}
            default -> throw new IOException("line " + tokens.lineno() + " has a statement of type " + type);
        }
        return type != 0;
    }

    private void rule() throws IOException {
        Head kind = integer() == 1 ? Head.CHOICE : Head.DISJUNCTION;
        int[] head = list();
        if (integer() == 0) {
            builder.rule(kind, head, list());
            return;
        }
        long bound = number();
        int[] body = new int[integer()];
        long[] weights = new long[body.length];
        for (int i = 0; i < body.length; i++) {
            body[i] = integer();
            weights[i] = number();
        }
        builder.weightRule(kind, head, bound, body, weights);
    }

    private void minimize() throws IOException {
        long priority = number();
        builder.costLevel(priority);
        for (int i = integer(); i > 0; i--) {
            builder.minimize(priority, integer(), number());
        }
    }

    private int[] list() throws IOException {
        int[] items = new int[integer()];
        for (int i = 0; i < items.length; i++) {
            items[i] = integer();
        }
        return items;
    }

    private int integer() throws IOException {
        return Math.toIntExact(number());
    }

    private long number() throws IOException {
        tokens.nextToken();
        return Long.parseLong(tokens.sval);
    }

    private void skipLine() throws IOException {
        int token;
        do {
            token = tokens.nextToken();
        } while (token == StreamTokenizer.TT_WORD);
    }
}
