package org.chalkspace.solver.output;

import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/** A disjunction of conjunctions of atoms. An empty disjunction says that there is no answer set. */
final class RuleMlReport extends Report {
    RuleMlReport(Target target) {
        super(target);
    }

    @Override
    void write(Answer answer) {
        if (answers == 1) {
            out.println(Xml.DECLARATION + "\n<Assert>\n  <Or>");
        }
        out.println("    <And>");
        answer.shown().forEach(value -> out.println("      " + formula(value)));
        out.println("    </And>");
    }

    private String formula(Value value) {
        if (!(value instanceof Value.Function atom) || atom.name().isEmpty()) {
            return individual(value);
        }
        String name = Signature.of(atom).iri().orElse(atom.name());
        StringBuilder xml = new StringBuilder("<Atom>").append(Xml.element("Rel", name));
        atom.arguments().forEach(argument -> xml.append(individual(argument)));
        return atom.negative() ? "<Neg>" + xml + "</Atom></Neg>" : xml + "</Atom>";
    }

    /** An IRI is given in full, since the document declares no prefixes. */
    private String individual(Value value) {
        return Xml.element("Ind", value instanceof Value.Iri iri ? iri.iri() : text(value));
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (answers > 0) {
            out.println("  </Or>");
        } else {
            out.println(Xml.DECLARATION + "\n<Assert>");
            out.println(
                    result.status() == Result.Status.UNSATISFIABLE ? "  <Or/>" : "  <!-- " + verdict(result) + " -->");
        }
        if (isCounting(result)) {
            out.println("  <!-- Models: " + count(result) + " -->");
        }
        out.println("</Assert>");
        list(statistics, target.err(), "", ": ");
    }
}
