package org.chalkspace.solver.reify;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/**
 * Statements as a tree of numbered nodes. The root has the first id, and each statement's nodes follow in the order of
 * the text. To keep the ids of several sets apart, start each at the {@link #nextId} of the one before.
 */
public final class Reification {
    private final NavigableMap<Long, Statement> statements = new TreeMap<>();
    private final Tree root;
    private long nextId;
    private int depth;

    private Reification(List<? extends Statement> program, long firstId) {
        nextId = firstId;
        root = node(Kind.PROGRAM);
        for (Statement statement : program) {
            statements.put(nextId, statement);
            root.with(Part.STATEMENT, located(statement));
            // The thesis leaves one id free after each statement, and names it in maxrulectr.
            nextId++;
        }
    }

    public static Reification of(List<? extends Statement> statements) {
        return of(statements, 1);
    }

    public static Reification of(List<? extends Statement> statements, long firstId) {
        return new Reification(statements, firstId);
    }

    public Tree tree() {
        return root;
    }

    public List<Statement> statements() {
        return List.copyOf(statements.values());
    }

    /** The least id above all that this uses. */
    public long nextId() {
        return nextId;
    }

    /** The statement with this id, or the one that the node with this id is a part of. */
    public Optional<Statement> statement(long id) {
        return id < nextId ? Optional.ofNullable(statements.floorEntry(id)).map(Map.Entry::getValue) : Optional.empty();
    }

    /** The facts, with {@code hasrule(Root,Rule)} for each statement. */
    public List<Value.Function> facts() {
        return facts(root.id());
    }

    /** The facts, with {@code hasrule(set,Rule)} for each statement. */
    public List<Value.Function> facts(Value set) {
        List<Value.Function> facts = new ArrayList<>();
        new Facts(set, facts::add).describe(this, statement -> {});
        return facts;
    }

    private Tree located(Statement statement) {
        Tree tree = statement(statement);
        Span span = statement.span();
        return span.isKnown()
                ? tree.with(Part.FILE, span.source().name()).with(Part.LINE, new Value.Int(span.line()))
                : tree;
    }

    private Tree statement(Statement statement) {
        if (statement instanceof Rule rule) {
            return each(opening(rule), Part.BODY, rule.body(), this::literal);
        }
        if (statement instanceof Statement.Optimize optimize) {
            Tree tree = node(optimize.maximize() ? Kind.MAXIMIZE : Kind.MINIMIZE);
            return each(tree, Part.ELEMENT, optimize.elements(), this::statement);
        }
        if (statement instanceof Statement.Const definition) {
            Tree tree = node(Kind.DEFINITION)
                    .with(Part.DEFINES, definition.name())
                    .with(Part.DEFINITION, term(definition.value()));
            return definition.override() ? tree.with(Part.OVERRIDE, Tree.SET) : tree;
        }
        if (statement instanceof Statement.Declaration declaration) {
            var signature = declaration.signature();
            return node(Kind.DECLARATION)
                    .with(Part.DIRECTIVE, Texts.symbol(declaration.kind()))
                    .with(Part.DECLARED_PREDICATE, Texts.name(signature.name(), signature.negative()))
                    .with(Part.DECLARED_ARITY, new Value.Int(signature.arity()));
        }
        if (statement instanceof Statement.Prefix prefix) {
            return node(Kind.PREFIX).with(Part.PREFIX, prefix.name()).with(Part.NAMESPACE, new Value.Iri(prefix.iri()));
        }
        return statement instanceof Statement.Query query ? about(Kind.QUERY, query.atom()) : node(Kind.SHOW_NOTHING);
    }

    /** A rule's node, with all but its body. Only what derives atoms is a rule with a head. */
    private Tree opening(Rule rule) {
        Head head = rule.head();
        if (head instanceof Head.None) {
            return node(Kind.CONSTRAINT);
        }
        if (head instanceof Head.Cost cost) {
            return arguments(weighted(node(Kind.WEAK_CONSTRAINT), cost.weight(), cost.priority()), cost.tuple());
        }
        if (head instanceof Head.Show show) {
            return node(Kind.SHOW).with(Part.SHOWN, term(show.term()));
        }
        if (head instanceof Head.External external) {
            return about(Kind.EXTERNAL, external.atom()).with(Part.MODIFIER, term(external.value()));
        }
        if (head instanceof Head.Project project) {
            return about(Kind.PROJECT, project.atom());
        }
        if (head instanceof Head.Heuristic hint) {
            return weighted(about(Kind.HEURISTIC, hint.atom()), hint.weight(), hint.priority())
                    .with(Part.MODIFIER, term(hint.modifier()));
        }
        if (head instanceof Head.Edge edge) {
            return sides(node(Kind.EDGE), edge.from(), edge.to());
        }
        boolean fact = head instanceof Head.Single && rule.body().isEmpty();
        return node(fact ? Kind.FACT : Kind.RULE).with(Part.HEAD, head(head));
    }

    private Tree head(Head head) {
        if (head instanceof Head.Single single) {
            return atom(single.atom(), Sign.POSITIVE);
        }
        if (head instanceof Head.Disjunction disjunction) {
            return each(node(Kind.DISJUNCTION), Part.ELEMENT, disjunction.elements(), this::literal);
        }
        if (head instanceof Head.Choice choice) {
            return cardinality(choice.elements(), choice.guards());
        }
        Head.Aggregate aggregate = (Head.Aggregate) head;
        return aggregate(aggregate.function(), aggregate.elements(), this::headElement, aggregate.guards());
    }

    private Tree literal(Literal literal) {
        if (literal instanceof Literal.Symbolic symbolic) {
            return atom(symbolic.atom(), symbolic.sign());
        }
        if (literal instanceof Literal.Comparison comparison) {
            Tree tree = node(Kind.COMPARISON)
                    .with(Part.RELATION, comparison.relation().symbol());
            return sides(tree, comparison.left(), comparison.right());
        }
        if (literal instanceof Literal.Truth truth) {
            return node(Kind.TRUTH).with(Part.TRUTH, Texts.symbol(truth.value()));
        }
        if (literal instanceof Literal.Conditional conditional) {
            Tree tree = node(Kind.CONDITIONAL).with(Part.ITEM, qualifier(conditional.literal()));
            return each(tree, Part.ITEM, conditional.condition(), this::qualifier);
        }
        if (literal instanceof Literal.Cardinality set) {
            return signed(cardinality(set.elements(), set.guards()), set.sign());
        }
        if (literal instanceof Literal.Aggregate sum) {
            return signed(aggregate(sum.function(), sum.elements(), this::bodyElement, sum.guards()), sum.sign());
        }
        return externalAtom((Literal.External) literal);
    }

    private Tree qualifier(Literal literal) {
        return node(Kind.QUALIFIER).with(Part.LITERAL, literal(literal));
    }

    private Tree atom(Atom atom, Sign sign) {
        Tree tree = node(Kind.ATOM).with(Part.PREDICATE, Texts.name(atom.name(), atom.negative()));
        return arguments(
                sign == Sign.POSITIVE ? tree.with(Part.POSITIVE, Tree.SET) : signed(tree, sign), atom.arguments());
    }

    private Tree externalAtom(Literal.External external) {
        Tree tree = signed(node(Kind.EXTERNAL_ATOM).with(Part.PLUGIN, external.name()), external.sign());
        arguments(each(tree, Part.INPUT, external.inputs(), this::term), external.outputs());
        return each(tree, Part.TAG, external.tags(), tag -> node(Kind.TAG).with(Part.WORDS, String.join(" ", tag)));
    }

    private Tree cardinality(List<Literal.Conditional> elements, List<Guard> guards) {
        return guarded(each(node(Kind.CARDINALITY), Part.ELEMENT, elements, this::literal), guards);
    }

    private <E> Tree aggregate(
            AggregateFunction function, List<E> elements, Function<E, Tree> element, List<Guard> guards) {
        Tree tree = node(Kind.AGGREGATE).with(Part.AGGREGATE, function.symbol());
        return guarded(each(tree, Part.ELEMENT, elements, element), guards);
    }

    private Tree headElement(Head.Aggregate.Element element) {
        Tree tree = arguments(node(Kind.ELEMENT), element.tuple())
                .with(Part.CHOSEN, literal(element.choice().literal()));
        return each(tree, Part.CONDITION, element.choice().condition(), this::literal);
    }

    private Tree bodyElement(Literal.Aggregate.Element element) {
        return each(arguments(node(Kind.ELEMENT), element.tuple()), Part.CONDITION, element.condition(), this::literal);
    }

    private Tree guarded(Tree aggregate, List<Guard> guards) {
        return each(
                aggregate,
                Part.GUARD,
                guards,
                guard -> node(Kind.GUARD)
                        .with(Part.GUARD_RELATION, guard.relation().symbol())
                        .with(Part.BOUND, term(guard.term())));
    }

    private Tree term(Term term) {
        if (++depth > Parser.NESTING_LIMIT) {
            throw new ProgramException(Diagnostic.error(
                    term.span(), "a term nested more than " + Parser.NESTING_LIMIT + " deep cannot be reified"));
        }
        Tree tree = compound(term instanceof Term.Constant constant ? opened(constant) : term);
        depth--;
        return tree;
    }

    /** A ground term such as {@code -f(1)} has the same nodes whether it was parsed or computed. */
    private static Term opened(Term.Constant constant) {
        if (!(constant.value() instanceof Value.Function function)) {
            return constant;
        }
        Span span = constant.span();
        if (function.negative()) {
            Value positive = new Value.Function(function.name(), function.arguments());
            return new Term.Unary(Term.Unary.Operator.MINUS, new Term.Constant(positive, span), span);
        }
        return new Term.Function(function.name(), Atom.of(function, span).arguments(), span);
    }

    private Tree compound(Term term) {
        if (term instanceof Term.Constant constant) {
            return constant(constant.value());
        }
        if (term instanceof Term.Variable variable) {
            return node(Kind.VARIABLE).with(Part.VARIABLE, variable.name());
        }
        if (term instanceof Term.Function function) {
            return function(function);
        }
        if (term instanceof Term.Unary unary) {
            return operation(Texts.symbol(unary.operator())).with(Part.RIGHT, term(unary.operand()));
        }
        if (term instanceof Term.Binary binary) {
            return sides(operation(binary.operator().symbol()), binary.left(), binary.right());
        }
        if (term instanceof Term.Interval interval) {
            return sides(operation(Texts.INTERVAL), interval.low(), interval.high());
        }
        return each(node(Kind.POOL), Part.ALTERNATIVE, ((Term.Pool) term).alternatives(), this::alternative);
    }

    private Tree function(Term.Function function) {
        if (function.arguments().isEmpty() && !function.name().startsWith("<")) {
            return constant(new Value.Function(function.name()));
        }
        Tree tree = node(Kind.FUNCTION).with(Part.FUNCTION, Texts.name(function.name(), false));
        return arguments(tree, function.arguments());
    }

    private Tree alternative(List<Term> terms) {
        return terms.size() == 1 ? term(terms.get(0)) : arguments(node(Kind.ARGUMENTS), terms);
    }

    private Tree constant(Value value) {
        return node(Kind.CONSTANT).with(Part.CONSTANT, Texts.constant(value));
    }

    private Tree operation(String operator) {
        return node(Kind.OPERATION).with(Part.OPERATOR, operator);
    }

    private Tree about(Kind kind, Atom atom) {
        return node(kind).with(Part.ABOUT, atom(atom, Sign.POSITIVE));
    }

    private Tree weighted(Tree tree, Term weight, Term priority) {
        return tree.with(Part.WEIGHT, term(weight)).with(Part.PRIORITY, term(priority));
    }

    private Tree sides(Tree tree, Term left, Term right) {
        return tree.with(Part.LEFT, term(left)).with(Part.RIGHT, term(right));
    }

    private Tree arguments(Tree tree, List<Term> terms) {
        return each(tree, Part.ARGUMENT, terms, this::term);
    }

    private static Tree signed(Tree tree, Sign sign) {
        return sign == Sign.POSITIVE ? tree : tree.with(sign == Sign.NOT ? Part.NEGATED : Part.NEGATED_TWICE, Tree.SET);
    }

    private static <T> Tree each(Tree tree, Part part, List<T> items, Function<? super T, Tree> reify) {
        for (T item : items) {
            tree.with(part, reify.apply(item));
        }
        return tree;
    }

    private Tree node(Kind kind) {
        return new Tree(new Value.Int(nextId++), kind);
    }
}
