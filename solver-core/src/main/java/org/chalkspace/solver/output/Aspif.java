package org.chalkspace.solver.output;

import java.io.IOException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.nogood.AspifWriter;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;

/** Writes a grounding as aspif, with what it shows. */
public final class Aspif {
    private Aspif() {}

    public static void write(Grounding grounding, Prefixes prefixes, Appendable out) throws IOException {
        Printer printer = new Printer(prefixes);
        AspifWriter writer = AspifWriter.begin(grounding.program(), out);
        for (Value fact : grounding.shownFacts()) {
            writer.show(printer.print(fact));
        }
        for (Grounding.Output output : grounding.outputs()) {
            writer.show(printer.print(output.value()), output.atom());
        }
        writer.end();
    }
}
