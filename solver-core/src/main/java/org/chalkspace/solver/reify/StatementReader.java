package org.chalkspace.solver.reify;

import static org.chalkspace.solver.reify.MalformedTreeException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/**
 * Turns the tree of one statement into syntax, all of it with one span. It refuses whatever the parser could not have
 * made, so the result prints as text that means the same.
 */
final class StatementReader {
    private final Span span;
    private int depth;

    StatementReader(Span span) {
        this.span = span;
    }

    Statement statement(Tree node) {
        return switch (node.kind()) {
            case MINIMIZE, MAXIMIZE ->
                new Statement.Optimize(node.kind() == Kind.MAXIMIZE, each(node, Part.ELEMENT, this::rule), span);
            case DEFINITION ->
                new Statement.Const(
                        text(node, Part.DEFINES, Texts::isName, "the name of a constant"),
                        term(node, Part.DEFINITION),
                        node.has(Part.OVERRIDE),
                        span);
            case DECLARATION ->
                new Statement.Declaration(
                        symbol(node, Part.DIRECTIVE, Statement.Declaration.Kind.values(), Texts::symbol),
                        signature(node, Part.DECLARED_PREDICATE, declaredArity(node)),
                        span);
            case PREFIX -> prefix(node);
            case QUERY -> new Statement.Query(about(node), span);
            case SHOW_NOTHING -> new Statement.ShowNothing(span);
            default -> rule(node);
        };
    }

    private static int declaredArity(Tree node) {
        long arity = node.number(Part.DECLARED_ARITY);
        require(arity >= 0 && arity <= Integer.MAX_VALUE, node, arity + " is not an arity");
        return (int) arity;
    }

    private Statement prefix(Tree node) {
        String namespace = text(node, Part.NAMESPACE, Texts::isNamespace, "a namespace");
        return new Statement.Prefix(
                text(node, Part.PREFIX, Texts::isPrefix, "a prefix"),
                namespace.substring(1, namespace.length() - 1),
                span);
    }

    private Rule rule(Tree node) {
        Head head = switch (node.kind()) {
            case CONSTRAINT -> new Head.None(span);
            case WEAK_CONSTRAINT ->
                new Head.Cost(term(node, Part.WEIGHT), term(node, Part.PRIORITY), terms(node, Part.ARGUMENT), span);
            case SHOW -> new Head.Show(term(node, Part.SHOWN), span);
            case EXTERNAL -> new Head.External(about(node), term(node, Part.MODIFIER), span);
            case PROJECT -> new Head.Project(about(node), span);
            case HEURISTIC ->
                new Head.Heuristic(
                        about(node),
                        term(node, Part.WEIGHT),
                        term(node, Part.PRIORITY),
                        term(node, Part.MODIFIER),
                        span);
            case EDGE -> new Head.Edge(term(node, Part.LEFT), term(node, Part.RIGHT), span);
            default -> head(unsigned(node.child(Part.HEAD)));
        };
        return new Rule(head, each(node, Part.BODY, this::literal), span);
    }

    private Head head(Tree node) {
        return switch (node.kind()) {
            case DISJUNCTION -> new Head.Disjunction(each(node, Part.ELEMENT, this::conditional), span);
            case CARDINALITY -> new Head.Choice(each(node, Part.ELEMENT, this::conditional), guards(node), span);
            case AGGREGATE ->
                new Head.Aggregate(function(node), each(node, Part.ELEMENT, this::headElement), guards(node), span);
            default -> new Head.Single(atom(node));
        };
    }

    private Literal literal(Tree node) {
        return switch (node.kind()) {
            case COMPARISON ->
                new Literal.Comparison(
                        term(node, Part.LEFT), relation(node, Part.RELATION), term(node, Part.RIGHT), span);
            case TRUTH -> new Literal.Truth(symbol(node, Part.TRUTH, new Boolean[] {true, false}, Texts::symbol), span);
            case CONDITIONAL -> conditional(node);
            case CARDINALITY ->
                new Literal.Cardinality(sign(node), each(node, Part.ELEMENT, this::conditional), guards(node), span);
            case AGGREGATE ->
                new Literal.Aggregate(
                        sign(node), function(node), each(node, Part.ELEMENT, this::bodyElement), guards(node), span);
            case EXTERNAL_ATOM ->
                new Literal.External(
                        sign(node),
                        text(node, Part.PLUGIN, Texts::isName, "the name of an external atom"),
                        terms(node, Part.INPUT),
                        terms(node, Part.ARGUMENT),
                        each(node, Part.TAG, StatementReader::words),
                        span);
            default -> new Literal.Symbolic(sign(node), atom(node), span);
        };
    }

    private static List<String> words(Tree tag) {
        return List.of(text(tag, Part.WORDS, Texts::isTag, "a tag").split(" ", -1));
    }

    private Literal.Conditional conditional(Tree node) {
        List<Literal> items = each(node, Part.ITEM, qualifier -> literal(qualifier.child(Part.LITERAL)));
        require(!(items.get(0) instanceof Literal.External), node, "an external atom cannot stand before a colon");
        return new Literal.Conditional(items.get(0), items.subList(1, items.size()), span);
    }

    private Head.Aggregate.Element headElement(Tree node) {
        require(node.has(Part.CHOSEN), node, "an element of a head needs a chosen literal, which is missing");
        return new Head.Aggregate.Element(
                terms(node, Part.ARGUMENT),
                new Literal.Conditional(
                        literal(node.child(Part.CHOSEN)), each(node, Part.CONDITION, this::literal), span));
    }

    private Literal.Aggregate.Element bodyElement(Tree node) {
        require(!node.has(Part.CHOSEN), node, "an element of a body cannot have a chosen literal");
        return new Literal.Aggregate.Element(
                terms(node, Part.ARGUMENT), each(node, Part.CONDITION, this::literal), span);
    }

    private List<Guard> guards(Tree node) {
        List<Guard> guards = each(
                node, Part.GUARD, guard -> new Guard(relation(guard, Part.GUARD_RELATION), term(guard, Part.BOUND)));
        require(guards.size() <= 2, node, "an aggregate has at most two guards");
        return guards;
    }

    private Atom about(Tree node) {
        return atom(unsigned(node.child(Part.ABOUT)));
    }

    private Atom atom(Tree node) {
        List<Term> arguments = arguments(node);
        List<List<Term>> lists = arguments.size() == 1 && arguments.get(0) instanceof Term.Pool pool
                ? pool.alternatives()
                : List.of(arguments);
        // Each alternative of a pool must suit the predicate.
        List<Signature> predicates = lists.stream()
                .map(list -> signature(node, Part.PREDICATE, list.size()))
                .toList();
        Signature predicate = predicates.get(0);
        return new Atom(predicate.name(), arguments, predicate.negative(), span);
    }

    private static Signature signature(Tree node, Part part, int arity) {
        String text = text(node, part, Texts::isPredicate, "the name of a predicate");
        boolean negative = text.startsWith("-");
        Signature predicate = new Signature(text.substring(negative ? 1 : 0), arity, negative);
        require(
                predicate.iri().isEmpty() || arity == 2,
                node,
                "a predicate of the board takes a subject and an object");
        return predicate;
    }

    private static Sign sign(Tree node) {
        long signs = Stream.of(Part.POSITIVE, Part.NEGATED, Part.NEGATED_TWICE)
                .filter(node::has)
                .count();
        require(signs <= 1, node, "it has more than one sign");
        return node.has(Part.NEGATED) ? Sign.NOT : node.has(Part.NEGATED_TWICE) ? Sign.NOT_NOT : Sign.POSITIVE;
    }

    private static Tree unsigned(Tree node) {
        require(sign(node) == Sign.POSITIVE, node, "it is negated, which only a literal can be");
        return node;
    }

    /** The arguments of an atom or a named function, where a lone pool may hold whole lists. */
    private List<Term> arguments(Tree node) {
        List<Tree> arguments = node.children(Part.ARGUMENT);
        boolean pooled = arguments.size() == 1 && arguments.get(0).kind() == Kind.POOL;
        return pooled ? List.of(pool(arguments.get(0), true)) : terms(node, Part.ARGUMENT);
    }

    private List<Term> terms(Tree node, Part part) {
        return each(node, part, this::term);
    }

    private Term term(Tree node, Part part) {
        return term(node.child(part));
    }

    private Term term(Tree node) {
        require(++depth <= Parser.NESTING_LIMIT, node, "terms nest more than " + Parser.NESTING_LIMIT + " deep");
        Term term = compound(node);
        depth--;
        return term;
    }

    private Term compound(Tree node) {
        return switch (node.kind()) {
            case VARIABLE -> new Term.Variable(text(node, Part.VARIABLE, Texts::isVariable, "a variable"), span);
            case CONSTANT -> new Term.Constant(constant(node), span);
            case FUNCTION -> {
                String name = text(node, Part.FUNCTION, Texts::isFunction, "the name of a function");
                yield new Term.Function(name, name.isEmpty() ? terms(node, Part.ARGUMENT) : arguments(node), span);
            }
            case OPERATION -> operation(node);
            case POOL -> pool(node, false);
            default ->
                throw new MalformedTreeException(
                        node.id(), "a list of arguments belongs only in a pool that is the lone argument of a name");
        };
    }

    private static Value constant(Tree node) {
        return Texts.readConstant(node.text(Part.CONSTANT))
                .orElseThrow(() -> misspelt(node, Part.CONSTANT, "a constant"));
    }

    private Term operation(Tree node) {
        Term right = term(node, Part.RIGHT);
        if (!node.has(Part.LEFT)) {
            return new Term.Unary(
                    symbol(node, Part.OPERATOR, Term.Unary.Operator.values(), Texts::symbol), right, span);
        }
        Term left = term(node, Part.LEFT);
        if (node.text(Part.OPERATOR).equals(Texts.INTERVAL)) {
            return new Term.Interval(left, right, span);
        }
        return new Term.Binary(
                symbol(node, Part.OPERATOR, Term.Binary.Operator.values(), Term.Binary.Operator::symbol),
                left,
                right,
                span);
    }

    private Term pool(Tree node, boolean ofLists) {
        List<List<Term>> alternatives = each(
                node,
                Part.ALTERNATIVE,
                one -> ofLists && one.kind() == Kind.ARGUMENTS ? terms(one, Part.ARGUMENT) : List.of(term(one)));
        require(alternatives.size() > 1, node, "a pool needs a second alternative, which is missing");
        return new Term.Pool(alternatives, span);
    }

    private static AggregateFunction function(Tree node) {
        return symbol(node, Part.AGGREGATE, AggregateFunction.values(), AggregateFunction::symbol);
    }

    private static Relation relation(Tree node, Part part) {
        return node.text(part).equals("==") ? Relation.EQUAL : symbol(node, part, Relation.values(), Relation::symbol);
    }

    private static <T> T symbol(Tree node, Part part, T[] choices, Function<T, String> spelling) {
        for (T choice : choices) {
            if (spelling.apply(choice).equals(node.text(part))) {
                return choice;
            }
        }
        throw misspelt(
                node,
                part,
                "one of " + String.join(" ", Stream.of(choices).map(spelling).toList()));
    }

    private static String text(Tree node, Part part, Predicate<String> wellFormed, String what) {
        String text = node.text(part);
        if (!wellFormed.test(text)) {
            throw misspelt(node, part, what);
        }
        return text;
    }

    private static MalformedTreeException misspelt(Tree node, Part part, String what) {
        return new MalformedTreeException(node.id(), quote(node.value(part)) + " is not " + what);
    }

    private static void require(boolean condition, Tree node, String cause) {
        if (!condition) {
            throw new MalformedTreeException(node.id(), cause);
        }
    }

    private static <T> List<T> each(Tree node, Part part, Function<Tree, T> read) {
        List<T> items = new ArrayList<>();
        for (Tree child : node.children(part)) {
            items.add(read.apply(child));
        }
        return items;
    }
}
