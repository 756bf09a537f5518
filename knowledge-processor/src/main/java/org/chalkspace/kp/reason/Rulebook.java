package org.chalkspace.kp.reason;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.WrittenLiterals;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.fuzzy.FuzzyLogic;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.Misspellings;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** One version of a KP's rules, checked and ready to run. */
public final class Rulebook {

    public static final Rulebook EMPTY = new Rulebook(new Program(List.of()));

    private final @Nullable FuzzyLogic fuzzy;
    private final NormalProgram program;
    private final Footprint footprint;
    private final List<Diagnostic> warnings;
    private final Map<String, String> texts;

    /**
     * Checks the rules.
     *
     * @throws ProgramException if they cannot run
     */
    public Rulebook(Program written, Dialect dialect, Catalogue sources) {
        fuzzy = dialect == Dialect.FUZZY ? FuzzyLogic.find() : null;
        program = WrittenLiterals.asValues(
                fuzzy == null ? Rewriter.rewrite(written, sources, () -> Footprint.GIVEN) : fuzzy.rewrite(written));
        if (fuzzy == null) {
            Linker.requireLinked(program.rules(), sources);
            Safety.require(program.rules());
        }
        footprint = Footprint.of(program.withRules(outline(program, statement -> false)));
        warnings = Stream.concat(Misspellings.find(written, Rulebook::isGiven).stream(), misshapenHolds(program))
                .toList();
        texts = Listing.of(written, dialect);
    }

    /** Checks crisp rules that may call only the built-in sources. */
    public Rulebook(Program written) {
        this(written, Dialect.CRISP, Catalogue.BUILT_IN);
    }

    /** The other verbs are single letters, which rules may well use for something else. */
    private static Stream<Diagnostic> misshapenHolds(NormalProgram program) {
        Signature hold = Verb.HOLD.signature();
        return program.rules().stream()
                .flatMap(rule -> rule.rule().head().atoms().stream())
                .filter(atom -> atom.signature().name().equals(hold.name())
                        && atom.arguments().size() != hold.arity())
                .limit(1)
                .map(atom -> Diagnostic.warning(atom.span(), atom.signature() + " writes nothing to the board")
                        .withHint("To hold a triple, derive hold(Subject, Predicate, Object)."));
    }

    private static boolean isGiven(Signature predicate) {
        return Footprint.GIVEN.contains(predicate) || (predicate.iri().isPresent() && predicate.arity() == 2);
    }

    NormalProgram program() {
        return program;
    }

    boolean isFuzzy() {
        return fuzzy != null;
    }

    /** A session for these rules together with the foreign ones. */
    Reasoning open(NormalProgram all, Predicate<Statement> foreign, SessionOptions options) {
        return fuzzy == null ? new Session(all, options) : fuzzy.session(all, foreign, options);
    }

    /** Crisp rules that read and write what that session does. */
    List<NormalRule> outline(NormalProgram all, Predicate<Statement> foreign) {
        return fuzzy == null ? all.rules() : fuzzy.outline(all, foreign);
    }

    public Footprint footprint() {
        return footprint;
    }

    public List<Diagnostic> warnings() {
        return warnings;
    }

    /** The {@link Listing} of the rules. */
    public Map<String, String> texts() {
        return texts;
    }

    /** The value as these rules would write it. */
    public String print(Value value) {
        return new Printer(program.prefixes()).print(value);
    }

    /** The statement's place and text, on one line. */
    public String cite(Statement statement) {
        String text = new Printer(program.prefixes()).print(statement);
        return statement.span().isKnown() ? statement.span() + ": " + text : text;
    }
}
