package org.chalkspace.solver.nogood;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.chalkspace.solver.nogood.GroundProgram.CostLevel;
import org.chalkspace.solver.nogood.GroundProgram.External;

/** Writes aspif, the format that clasp reads: {@link #begin}, then {@link #show} for each output, then {@link #end}. */
public final class AspifWriter {
    private final Appendable out;
    private final StringBuilder line = new StringBuilder();

    private AspifWriter(Appendable out) {
        this.out = out;
    }

    /** Writes the header and the whole program. */
    public static AspifWriter begin(GroundProgram program, Appendable out) throws IOException {
        AspifWriter writer = new AspifWriter(out);
        out.append("asp 1 0 0\n");
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            writer.rule(program, rule);
        }
        for (CostLevel level : program.costLevels()) {
            writer.minimize(level);
        }
        if (program.hasProjection()) {
            writer.number(3).list(program.projection()).endLine();
        }
        for (Map.Entry<Integer, External> external : program.externals().entrySet()) {
            writer.number(5).number(external.getKey()).number(code(external.getValue()));
            writer.endLine();
        }
        return writer;
    }

    /** Shows the text in each answer set in which all literals of the condition hold. The output must be UTF-8. */
    public void show(String text, int... condition) throws IOException {
        number(4).number(text.getBytes(StandardCharsets.UTF_8).length);
        line.append(' ').append(text);
        list(condition).endLine();
    }

    public void end() throws IOException {
        number(0).endLine();
    }

    private void rule(GroundProgram program, int rule) throws IOException {
        number(1).number(program.isChoice(rule) ? 1 : 0).number(program.headSize(rule));
        for (int i = 0; i < program.headSize(rule); i++) {
            number(program.headAtom(rule, i));
        }
        boolean weighted = program.hasWeightBody(rule);
        number(weighted ? 1 : 0);
        if (weighted) {
            number(program.bound(rule));
        }
        number(program.bodySize(rule));
        for (int i = 0; i < program.bodySize(rule); i++) {
            number(program.bodyLiteral(rule, i));
            if (weighted) {
                number(program.weight(rule, i));
            }
        }
        endLine();
    }

    private void minimize(CostLevel level) throws IOException {
        number(2).number(level.priority()).number(level.size());
        for (int i = 0; i < level.size(); i++) {
            number(level.literal(i)).number(level.weight(i));
        }
        endLine();
    }

    private static int code(External value) {
        return switch (value) {
            case FREE -> 0;
            case TRUE -> 1;
            case FALSE -> 2;
        };
    }

    private AspifWriter list(int[] items) {
        number(items.length);
        for (int item : items) {
            number(item);
        }
        return this;
    }

    private AspifWriter number(long value) {
        if (!line.isEmpty()) {
            line.append(' ');
        }
        line.append(value);
        return this;
    }

    private void endLine() throws IOException {
        out.append(line.append('\n'));
        line.setLength(0);
    }
}
