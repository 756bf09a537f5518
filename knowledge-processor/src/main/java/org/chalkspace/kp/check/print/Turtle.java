package org.chalkspace.kp.check.print;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.solver.Value;

/** Writes a witness's board as Turtle. */
public final class Turtle {
    private final Prefixes prefixes;

    public Turtle(Report report) {
        Map<String, String> namespaces =
                new HashMap<>(new Wording(report.prefixes()).prefixes().namespaces());
        namespaces.keySet().removeIf(prefix -> !prefix.matches("([A-Za-z]([\\w.-]*[\\w-])?)?"));
        this.prefixes = Prefixes.BUILT_IN.with(namespaces);
    }

    /** A whole document. The time, which is no triple, is a comment. */
    public String document(Witness witness) {
        List<String> lines = lines(witness);
        String text = String.join("\n", lines);
        return declarations(text) + text + "\n";
    }

    /** The board without declarations. */
    List<String> lines(Witness witness) {
        List<String> lines = new ArrayList<>();
        for (Value.Function atom : witness.board()) {
            lines.add(Witness.isTriple(atom) ? triple(atom) + " ." : "# at " + atom);
        }
        if (witness.board().stream().noneMatch(Witness::isTriple)) {
            lines.add("# The board is empty.");
        }
        return lines;
    }

    /** A line for each prefix that the text may use. */
    String declarations(String text) {
        StringBuilder declarations = new StringBuilder();
        prefixes.namespaces().forEach((prefix, namespace) -> {
            if (text.contains(prefix + ":")) {
                declarations.append("@prefix " + prefix + ": <" + namespace + "> .\n");
            }
        });
        return declarations.toString();
    }

    String triple(Value.Function atom) {
        try {
            return prefixes.shorten(Values.triple(atom));
        } catch (NotRdfException e) {
            throw new IllegalArgumentException("a witness has only triples that RDF allows", e);
        }
    }
}
