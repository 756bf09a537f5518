package org.chalkspace.kp.policy;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.lineage.Authorship;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.rdf.WrittenLiterals;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.incremental.Budget;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/**
 * A foreign rule set, ready to run beside the host's rules. All its predicates are renamed, the board's too, so it sees
 * only the facts that are handed to it and touches the host only through the rules of its {@link Doors}.
 */
public final class Guest {
    /** {@code (Owner,S,P,O)}: a guest of this owner would delete the triple. */
    public static final Signature DELETES = new Signature(Signature.HIDDEN + "guestDeletes", 4);

    /** {@code (Set,P)}: an action of this set has a predicate that the host does not accept. */
    public static final Signature TRESPASSES = new Signature(Signature.HIDDEN + "guestTrespasses", 2);

    /** Ends the name of a set within the name of a predicate. No other name can hold it. */
    private static final char SEPARATOR = ' ';

    /** Guests' priorities are kept within this span of {@link #LOWEST_PRIORITY}, below any that a host would use. */
    private static final long PRIORITY_SPAN = 1L << 32;

    private static final long LOWEST_PRIORITY = Long.MIN_VALUE / 2;

    private final RuleSet.Published set;
    private final Permit permit;
    private final NormalProgram program;
    private final Footprint footprint;
    private final Budget budget;
    private final List<NormalRule> rules = new ArrayList<>();
    private final IdentityHashMap<Statement, Authorship> authorships = new IdentityHashMap<>();

    /**
     * Checks and renames the set.
     *
     * @throws ProgramException if it is unsafe
     * @throws Trespass if its text shows that it breaks the permit
     */
    Guest(RuleSet.Published set, Permit permit, Hospitality hospitality) {
        this.set = set;
        this.permit = permit;
        // Not even an error message may tell of the host's other sources.
        Catalogue callable = hospitality.sources().only(permit::mayCall);
        program = WrittenLiterals.asValues(Rewriter.rewrite(set.program(), callable, () -> Footprint.GIVEN));
        Safety.require(program.rules());
        Conduct.require(program.rules(), permit);
        Linker.requireLinked(program.rules(), callable);
        footprint = Footprint.of(program);
        budget = new Budget(set.name().toString(), hospitality.guestInstances(), hospitality.guestTime());

        var author = new Source(set.owner(), set.allow());
        List<Statement> statements = set.program().statements();
        for (int position = 0; position < statements.size(); position++) {
            Set<String> whitelist = permit.whitelists().get(position);
            authorships.put(
                    statements.get(position),
                    Authorship.of(
                            statements.get(position),
                            author,
                            whitelist == null ? null : new Source(set.owner(), whitelist)));
        }
        program.rules().forEach(rule -> rules.add(new NormalRule(isolated(rule.rule()), rule.origin())));
        rules.addAll(new Doors(set, permit, this::own).forRules(program.rules()));
        rules.forEach(rule -> authorships.putIfAbsent(rule.origin(), Authorship.NONE));
    }

    private Rule isolated(Rule rule) {
        Rule renamed = rule.mapAtoms(this::own);
        if (!(renamed.head() instanceof Head.Cost cost)) {
            return renamed;
        }
        Span span = cost.span();
        Term bounded = new Term.Binary(
                Term.Binary.Operator.MODULO,
                cost.priority(),
                new Term.Constant(new Value.Int(PRIORITY_SPAN), span),
                span);
        Term lowered = new Term.Binary(
                Term.Binary.Operator.PLUS, bounded, new Term.Constant(new Value.Int(LOWEST_PRIORITY), span), span);
        List<Term> tuple = new ArrayList<>(cost.tuple());
        tuple.add(new Term.Constant(new Value.Str(name().toString()), span));
        return renamed.withHead(new Head.Cost(cost.weight(), lowered, tuple, span));
    }

    private Atom own(Atom atom) {
        return new Atom(own(atom.name()), atom.arguments(), atom.negative(), atom.span());
    }

    /** A made-up predicate keeps its mark in front. */
    private String own(String predicate) {
        return (predicate.startsWith(Signature.HIDDEN) ? Signature.HIDDEN : "") + name() + SEPARATOR + predicate;
    }

    /** The guest's own copy of a fact. */
    public Value.Function own(Value.Function fact) {
        Value.Function atom = program.board().toAtom(fact);
        return new Value.Function(own(atom.name()), atom.arguments(), atom.negative());
    }

    /** The atom as the set's own text has it, if it is this guest's. */
    public Optional<Value.Function> disown(Value.Function atom) {
        int separator = atom.name().indexOf(SEPARATOR);
        String predicate = atom.name().substring(separator + 1);
        return separator > 0 && atom.name().equals(own(predicate))
                ? Optional.of(new Value.Function(predicate, atom.arguments(), atom.negative()))
                : Optional.empty();
    }

    /** Whether it is handed atoms of the host's, which may rest on what its owner may not read. */
    boolean readsHost() {
        return footprint.predicates().stream().anyMatch(predicate -> Doors.isShared(predicate, permit));
    }

    public RuleSetName name() {
        return set.name();
    }

    public Party owner() {
        return set.owner();
    }

    /** The rules before they were renamed. */
    public NormalProgram program() {
        return program;
    }

    public List<NormalRule> rules() {
        return rules;
    }

    public Footprint footprint() {
        return footprint;
    }

    public Budget budget() {
        return budget;
    }

    /** The authorship of a statement, if it is this guest's. */
    public Optional<Authorship> authorshipOf(Statement statement) {
        return Optional.ofNullable(authorships.get(statement));
    }

    boolean isMadeOf(RuleSet.Published version, Permit terms) {
        return set.hash().equals(version.hash()) && set.owner().equals(version.owner()) && permit.equals(terms);
    }
}
