package org.chalkspace.kp.check.party;

import java.util.List;
import java.util.Map;
import org.chalkspace.kp.rdf.WrittenLiterals;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;

/** A rule set under the name by which a report calls it. Its rules may be unsafe. */
public final class Party {
    private final String name;
    private final Program program;
    private final NormalProgram normal;

    /** Throws a {@link ProgramException} if the program has no normal form. */
    public Party(String name, Program program) {
        this.name = name;
        this.program = program;
        this.normal = WrittenLiterals.asValues(Rewriter.rewrite(program));
    }

    /** The prefixes of all the parties. Of two meanings of one prefix, the first counts. */
    public static Prefixes prefixes(List<Party> parties) {
        Prefixes all = Prefixes.BUILT_IN;
        for (Party party : parties) {
            for (Map.Entry<String, String> prefix :
                    party.normal.prefixes().namespaces().entrySet()) {
                if (!all.namespaces().containsKey(prefix.getKey())) {
                    all = all.with(prefix.getKey(), prefix.getValue());
                }
            }
        }
        return all;
    }

    public String name() {
        return name;
    }

    public Program program() {
        return program;
    }

    public NormalProgram normal() {
        return normal;
    }

    @Override
    public String toString() {
        return name;
    }
}
