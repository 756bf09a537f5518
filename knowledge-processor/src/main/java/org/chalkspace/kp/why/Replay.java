package org.chalkspace.kp.why;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.kp.reason.Listing;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.fuzzy.FuzzyLogic;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** A KP's rules, read back from its {@link Listing} to be run here. */
final class Replay {
    private final @Nullable FuzzyLogic fuzzy;
    private final NormalProgram written;

    Replay(Map<String, String> texts) {
        Program program = Listing.read(texts);
        fuzzy = Listing.dialectOf(texts) == Dialect.FUZZY ? FuzzyLogic.find() : null;
        written = fuzzy == null ? Rewriter.rewrite(program) : fuzzy.rewrite(program);
        Linker.requireLinked(written.rules(), Catalogue.BUILT_IN);
    }

    /** Crisp rules, one for each way to derive an atom. */
    NormalProgram derivations() {
        return fuzzy == null ? written : written.withRules(fuzzy.derivations(written));
    }

    /** A session with further crisp rules, each its own origin, that may read all that the derivations do. */
    Reasoning open(List<NormalRule> further, SessionOptions options) {
        List<NormalRule> rules = new ArrayList<>(written.rules());
        rules.addAll(further);
        Set<Statement> crisp = Collections.newSetFromMap(new IdentityHashMap<>());
        further.forEach(rule -> crisp.add(rule.origin()));
        NormalProgram all = written.withRules(rules);
        return fuzzy == null ? new Session(all, options) : fuzzy.session(all, crisp::contains, options);
    }
}
