package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** Runs the passes that bring a program into normal form. */
public final class Rewriter {
    /** Each rule's pools are bounded too, but a short program can have many such rules. */
    private static final int MOST_COPIES = 2_000_000;

    private final Names names = new Names();
    private final Constants constants;

    /** In this order, since each pass may make what only a later one removes. */
    private final List<Pass> passes = List.of(
            Unpooling::apply, // First, so that the others see each atom's true arity.
            new CompoundLiterals(names), // Removes the pools that cannot multiply their rule or element.
            new AnonymousVariables(names), // Before any pass copies a literal, since copies must share variables.
            new Heads(names), // Leaves the guards of a choice as a cardinality in a body.
            new Cardinalities(names),
            new NestedCalls(names)); // Last, when the fewest kinds of literal have conditions.

    private final List<NormalRule> rules = new ArrayList<>();
    private final List<Diagnostic> errors = new ArrayList<>();

    private Rewriter(Program program) {
        this.constants = new Constants(program.statements());
    }

    /**
     * Gives the normal form. In a program with a query, only the instances of the query are shown.
     *
     * @throws ProgramException if a {@code #const} is faulty, or a rule's pools have too many combinations
     */
    public static NormalProgram rewrite(Program program) {
        return rewrite(program, Catalogue.BUILT_IN, Set::of);
    }

    /**
     * Gives the normal form, with each external atom linked to its source if it has one.
     *
     * @param given the predicates of the facts that will be added
     */
    public static NormalProgram rewrite(Program program, Catalogue sources, Supplier<Set<Signature>> given) {
        foreseeCopies(program);
        Rewriter rewriter = new Rewriter(program);
        Directives directives = new Directives(program.statements(), rewriter.names);
        for (Statement statement : program.statements()) {
            rewriter.add(statement, directives);
            requireFewCopies(rewriter.rules.size() - program.statements().size(), statement);
        }
        if (!rewriter.errors.isEmpty()) {
            throw new ProgramException(rewriter.errors);
        }
        List<NormalRule> linked = Linker.hasCalls(rewriter.rules)
                ? Linker.link(rewriter.rules, sources, withDefined(given.get(), program), rewriter.names)
                : rewriter.rules;
        BoardPredicates board = new BoardPredicates(linked, directives.shown());
        List<NormalRule> rules = new ArrayList<>(board.rules());
        rules.addAll(ClassicalNegation.constraints(rules));
        return new NormalProgram(rules, directives.shown(), board.board(), program.prefixes());
    }

    /** Making the copies only to refuse them would take seconds. */
    private static void foreseeCopies(Program program) {
        long added = 0;
        for (Statement statement : program.statements()) {
            added += statement instanceof Rule rule ? Unpooling.fewestAdded(rule) : 0;
            requireFewCopies(added, statement);
        }
    }

    private static void requireFewCopies(long added, Statement last) {
        if (added > MOST_COPIES) {
            throw new ProgramException(
                    Diagnostic.error(last.span(), "the pools up to here add more than " + MOST_COPIES + " rules")
                            .withHint("Put the alternatives in facts, and join them with variables."));
        }
    }

    private static Set<Signature> withDefined(Set<Signature> given, Program program) {
        Set<Signature> all = new HashSet<>(given);
        for (Statement statement : program.statements()) {
            if (statement instanceof Statement.Declaration declaration
                    && declaration.kind() == Statement.Declaration.Kind.DEFINED) {
                all.add(declaration.signature());
            }
        }
        return all;
    }

    private void add(Statement statement, Directives directives) {
        try {
            for (Rule rule : directives.toRules(statement)) {
                for (Rule normal : normalize(constants.substitute(rule))) {
                    rules.add(new NormalRule(normal, statement));
                }
            }
        } catch (ProgramException e) {
            errors.addAll(e.diagnostics());
        }
    }

    private List<Rule> normalize(Rule rule) {
        List<Rule> current = List.of(rule);
        if (isPlainFact(rule)) {
            return current;
        }
        for (Pass pass : passes) {
            List<Rule> next = new ArrayList<>();
            for (Rule each : current) {
                pass.apply(each, next);
            }
            current = next;
        }
        return current;
    }

    /** Large programs are mostly such facts, which no pass changes. */
    private static boolean isPlainFact(Rule rule) {
        if (!rule.body().isEmpty() || !(rule.head() instanceof Head.Single head)) {
            return false;
        }
        for (Term argument : head.atom().arguments()) {
            if (argument.contains(term -> term instanceof Term.Pool || term instanceof Term.Variable)) {
                return false;
            }
        }
        return true;
    }
}
