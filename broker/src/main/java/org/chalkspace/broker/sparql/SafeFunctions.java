package org.chalkspace.broker.sparql;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.E_Add;
import org.apache.jena.sparql.expr.E_BNode;
import org.apache.jena.sparql.expr.E_DateTimeHours;
import org.apache.jena.sparql.expr.E_DateTimeMinutes;
import org.apache.jena.sparql.expr.E_DateTimeSeconds;
import org.apache.jena.sparql.expr.E_DateTimeTZ;
import org.apache.jena.sparql.expr.E_DateTimeTimezone;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_IRI;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrDatatype;
import org.apache.jena.sparql.expr.E_StrLang;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.E_Subtract;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeFunctions;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;

/**
 * Replaces the functions that could outlast an {@link Allowance} or reach outside the query. Jena's own extensions load
 * classes, print and sleep, so only SPARQL's casts are called by IRI. Any other IRI is an error in its expression.
 */
final class SafeFunctions extends ExprTransformCopy {
    private static final int LONGEST_STRING = 1 << 20;
    private static final int MOST_DIGITS = 1000;

    /** Given an IRI or a blank node, these would end the query, and not just their expression. */
    private static final Set<Class<? extends ExprFunction1>> FOR_LITERALS = Set.of(
            E_DateTimeHours.class,
            E_DateTimeMinutes.class,
            E_DateTimeSeconds.class,
            E_DateTimeTimezone.class,
            E_DateTimeTZ.class);

    private final Allowance allowance;
    private final RowBlanks blanks;

    SafeFunctions(Allowance allowance, RowBlanks blanks) {
        this.allowance = allowance;
        this.blanks = blanks;
    }

    static Expr comparable(Expr key) {
        return new Call("comparable", new ExprList(key), values -> Ordering.comparable(values.get(0)));
    }

    @Override
    public Expr transform(ExprFunction1 function, Expr argument) {
        if (function instanceof E_BNode.BNode1) {
            return blanks.labelled(argument);
        }
        if (FOR_LITERALS.contains(function.getClass())) {
            return new Call(function.getFunctionSymbol().getSymbol(), new ExprList(argument), values -> {
                if (!values.get(0).isLiteral()) {
                    throw new ExprEvalException("not a literal");
                }
                return function.eval(values.get(0));
            });
        }
        return function instanceof E_IRI iri && iri.getParserBase() == null
                ? new Call("iri", new ExprList(argument), values -> iriAsWritten(values.get(0)))
                : super.transform(function, argument);
    }

    @Override
    public Expr transform(ExprFunction2 function, Expr left, Expr right) {
        if (function instanceof E_Multiply) {
            return new Call("multiply", new ExprList(List.of(left, right)), factors -> {
                factors.forEach(this::requireShort);
                return function.eval(factors.get(0), factors.get(1));
            });
        }
        if (function instanceof E_Add || function instanceof E_Subtract || function instanceof E_Divide) {
            return new Call(
                    function.getFunctionSymbol().getSymbol(),
                    new ExprList(List.of(left, right)),
                    operands -> function.eval(operands.get(0), operands.get(1)));
        }
        if (function instanceof E_StrLang) {
            return new Call("strlang", new ExprList(List.of(left, right)), values -> {
                requireLanguage(text(values.get(1)));
                return function.eval(values.get(0), values.get(1));
            });
        }
        return super.transform(function, function instanceof E_StrDatatype ? convertible(left) : left, right);
    }

    @Override
    public Expr transform(ExprFunctionN function, ExprList arguments) {
        if (function instanceof E_Regex) {
            var expression = new Expression();
            return new Call(
                    "regex",
                    arguments,
                    values -> NodeValue.booleanReturn(
                            expression.matcher(values, 2).find()));
        }
        if (function instanceof E_StrReplace) {
            var expression = new Expression();
            return new Call("replace", arguments, values -> replace(expression.matcher(values, 3), values));
        }
        if (function instanceof E_StrConcat) {
            return new Call("concat", arguments, parts -> {
                requireLength(
                        parts.stream().mapToLong(part -> text(part).length()).sum());
                return function.eval(parts);
            });
        }
        if (!(function instanceof E_Function named)) {
            return super.transform(function, arguments);
        }
        if (isCast(named.getFunctionIRI()) && arguments.size() == 1) {
            return super.transform(function, new ExprList(convertible(arguments.get(0))));
        }
        return new Call("unknown", new ExprList(), none -> {
            throw new ExprEvalException("there is no function " + named.getFunctionIRI());
        });
    }

    private Expr convertible(Expr argument) {
        return new Call("convertible", new ExprList(argument), values -> {
            if (values.get(0).isString()
                    && Parser.hasOverlongNumber(values.get(0).getString())) {
                throw allowance.stop(new RefusedException(Parser.OVERLONG_NUMBER));
            }
            return values.get(0);
        });
    }

    private static void requireLanguage(String tag) {
        try {
            Term.Literal.tagged("", tag);
        } catch (IllegalArgumentException e) {
            throw new ExprEvalException("STRLANG: " + e.getMessage(), e);
        }
    }

    private static boolean isCast(String iri) {
        return iri.startsWith(Term.Literal.XSD) && FunctionRegistry.get().isRegistered(iri);
    }

    /** With no base, Jena would resolve against the node's working folder. */
    private static NodeValue iriAsWritten(NodeValue value) {
        NodeValue checked = NodeFunctions.iri(value, "http://base.invalid/");
        return value.isString() ? NodeValue.makeNode(NodeFactory.createURI(value.getString())) : checked;
    }

    private NodeValue replace(Matcher matcher, List<NodeValue> arguments) {
        String replacement = text(arguments.get(2));
        var result = new StringBuilder();
        try {
            for (boolean first = true; matcher.find(); first = false) {
                if (first || matcher.start() < matcher.end()) {
                    matcher.appendReplacement(result, replacement);
                    requireLength(result.length());
                }
            }
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw new ExprEvalException("REPLACE: " + e.getMessage(), e);
        }
        String language = arguments.get(0).asNode().getLiteralLanguage();
        String text = matcher.appendTail(result).toString();
        return language.isEmpty() ? NodeValue.makeString(text) : NodeValue.makeLangString(text, language);
    }

    private static String text(NodeValue value) {
        if (!value.isString() && !value.isLangString()) {
            throw new ExprEvalException("not a string");
        }
        return value.asNode().getLiteralLexicalForm();
    }

    private void requireLength(long characters) {
        if (characters > LONGEST_STRING) {
            throw allowance.stop(
                    new RefusedException("a computed string is limited to " + LONGEST_STRING + " characters"));
        }
    }

    private void requireShort(NodeValue factor) {
        if (factor.isDecimal()
                && Math.max(factor.getDecimal().precision(), factor.getDecimal().scale()) > MOST_DIGITS) {
            throw allowance.stop(new RefusedException("a factor is limited to " + MOST_DIGITS + " digits"));
        }
    }

    /** One place's regular expression, compiled again only when it changes. */
    private final class Expression {
        private List<String> source = List.of();
        private Pattern pattern = Pattern.compile("");

        Matcher matcher(List<NodeValue> arguments, int placeOfFlags) {
            List<String> wanted = List.of(
                    text(arguments.get(1)), arguments.size() > placeOfFlags ? text(arguments.get(placeOfFlags)) : "");
            if (!wanted.equals(source)) {
                pattern = RegexEngine.makePattern("regular expression", wanted.get(0), wanted.get(1));
                source = wanted;
            }
            return pattern.matcher(new Timed(text(arguments.get(0)), allowance));
        }
    }

    /** Reading its text is the one place where a matcher that backtracks can be stopped. */
    private record Timed(String text, Allowance allowance) implements CharSequence {
        @Override
        public char charAt(int index) {
            allowance.tick();
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    private static final class Call extends ExprFunctionN {
        private final String name;
        private final Function<List<NodeValue>, NodeValue> body;

        Call(String name, ExprList arguments, Function<List<NodeValue>, NodeValue> body) {
            super(name, arguments);
            this.name = name;
            this.body = body;
        }

        /** Jena lets these out for {@code 1/0.0}, or a month less a day. They would end the query, not the row. */
        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            try {
                return body.apply(arguments);
            } catch (ArithmeticException | IllegalStateException | IllegalArgumentException e) {
                throw new ExprEvalException(name + " has no value here", e);
            }
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Call(name, arguments, body);
        }

        @Override
        public boolean equals(Expr other, boolean bySyntax) {
            return other instanceof Call call && name.equals(call.name) && super.equals(other, bySyntax);
        }
    }
}
