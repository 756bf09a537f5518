package org.chalkspace.solver.ground;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Writes a grounding as rules that have the same answers and costs as the program that it came from. */
public final class GroundText {
    private final Grounding grounding;
    private final GroundProgram program;
    private final Printer printer;
    private final Appendable out;
    private final @Nullable String[] names;
    private final String auxiliaryName;
    private boolean hasAuxiliaries;

    private GroundText(Grounding grounding, Prefixes prefixes, Appendable out) {
        this.grounding = grounding;
        this.program = grounding.program();
        this.printer = new Printer(prefixes);
        this.out = out;
        this.names = new String[program.atomCount() + 1];
        Set<Signature> taken = new HashSet<>(grounding.predicates());
        for (int number = 1; number <= program.atomCount(); number++) {
            Value.Function atom = grounding.atom(number);
            if (atom != null && atom.name().endsWith("aux")) {
                taken.add(Signature.of(atom));
            }
        }
        String name = "_aux";
        while (taken.contains(new Signature(name, 1))) {
            name = "_" + name;
        }
        this.auxiliaryName = name;
    }

    public static void write(Grounding grounding, Prefixes prefixes, Appendable out) throws IOException {
        GroundText text = new GroundText(grounding, prefixes, out);
        text.writePrefixes(prefixes);
        text.writeFacts();
        for (int rule = 0; rule < text.program.ruleCount(); rule++) {
            text.writeRule(rule);
        }
        text.writeExternals();
        text.writeCosts();
        text.writeShows();
    }

    private void writePrefixes(Prefixes prefixes) throws IOException {
        for (Map.Entry<String, String> prefix : prefixes.namespaces().entrySet()) {
            if (!prefix.getValue().equals(Prefixes.BUILT_IN.namespaces().get(prefix.getKey()))) {
                line(printer.print(new Statement.Prefix(prefix.getKey(), prefix.getValue(), Span.NONE)));
            }
        }
    }

    private void writeFacts() throws IOException {
        for (Value.Function fact : grounding.facts()) {
            if (!Signature.of(fact).isHidden()) {
                line(printer.print(fact) + ".");
            }
        }
    }

    private void writeRule(int rule) throws IOException {
        List<String> atoms = new ArrayList<>();
        for (int i = 0; i < program.headSize(rule); i++) {
            atoms.add(name(program.headAtom(rule, i)));
        }
        String head = program.isChoice(rule) ? "{ " + String.join("; ", atoms) + " }" : String.join(" | ", atoms);
        String body = body(rule);
        if (head.isEmpty()) {
            line(":- " + (body.isEmpty() ? "#true" : body) + ".");
        } else if (!body.isEmpty()) {
            line(head + " :- " + body + ".");
        } else if (!isListedFact(rule)) {
            line(head + ".");
        }
    }

    /** An atom that turns out to be a fact after rules have mentioned it is a fact of the program too. */
    private boolean isListedFact(int rule) {
        Value.Function atom = program.headSize(rule) == 1 ? ownAtom(program.headAtom(rule, 0)) : null;
        return atom != null && grounding.number(atom) == Grounding.FACT;
    }

    private String body(int rule) {
        boolean weighted = program.hasWeightBody(rule);
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < program.bodySize(rule); i++) {
            String literal = literal(program.bodyLiteral(rule, i));
            parts.add(weighted ? program.weight(rule, i) + "," + i + " : " + literal : literal);
        }
        return weighted
                ? "#sum { " + String.join("; ", parts) + " } >= " + program.bound(rule)
                : String.join(", ", parts);
    }

    private void writeExternals() throws IOException {
        for (Map.Entry<Integer, GroundProgram.External> external :
                program.externals().entrySet()) {
            line("#external " + name(external.getKey()) + ". ["
                    + external.getValue().name().toLowerCase(Locale.ROOT) + "]");
        }
    }

    private void writeCosts() throws IOException {
        for (int index = 0; index < program.costLevels().size(); index++) {
            GroundProgram.CostLevel level = program.costLevels().get(index);
            if (level.size() == 0) {
                line(":~ #true. [0@" + level.priority() + "]");
            }
            for (int i = 0; i < level.size(); i++) {
                line(":~ " + literal(level.literal(i)) + ". [" + Value.number(grounding.cost(index, level.weight(i)))
                        + "@" + level.priority() + "," + i + "]");
            }
        }
    }

    private void writeShows() throws IOException {
        for (Grounding.Output output : grounding.shownTerms()) {
            String condition = output.atom() == Grounding.FACT ? "#true" : name(output.atom());
            line("#show " + printer.print(output.value()) + " : " + condition + ".");
        }
        if (hasAuxiliaries || !grounding.shown().all()) {
            line("#show.");
            for (Signature predicate : grounding.predicates()) {
                if (grounding.shown().includes(predicate)) {
                    line("#show " + printer.print(predicate) + ".");
                }
            }
        }
    }

    private String literal(int literal) {
        return literal > 0 ? name(literal) : "not " + name(-literal);
    }

    private String name(int number) {
        String name = names[number];
        if (name == null) {
            Value.Function atom = ownAtom(number);
            hasAuxiliaries |= atom == null;
            name = atom == null ? auxiliaryName + "(" + number + ")" : printer.print(atom);
            names[number] = name;
        }
        return name;
    }

    /** The atom with this number, if users could write it. */
    private Value.@Nullable Function ownAtom(int number) {
        Value.Function atom = grounding.atom(number);
        return atom == null || Signature.of(atom).isHidden() ? null : atom;
    }

    private void line(String text) throws IOException {
        out.append(text).append('\n');
    }
}
