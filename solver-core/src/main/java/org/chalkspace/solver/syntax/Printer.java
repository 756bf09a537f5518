package org.chalkspace.solver.syntax;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;

/** Writes trees and values as rule text, which parses back to the same tree under the same prefixes. */
public final class Printer {
    /** Knows only the built-in prefixes. */
    public static final Printer PLAIN = new Printer(Prefixes.BUILT_IN);

    private final TermPrinter terms;

    public Printer(Prefixes prefixes) {
        this.terms = new TermPrinter(prefixes);
    }

    public String print(Value value) {
        return terms.value(value);
    }

    public String print(Term term) {
        return terms.term(term);
    }

    public String print(Atom atom) {
        return (atom.negative() ? "-" : "") + terms.application(atom.name(), atom.arguments());
    }

    public String print(Signature signature) {
        return (signature.negative() ? "-" : "") + terms.name(signature.name()) + "/" + signature.arity();
    }

    public String print(Literal literal) {
        if (literal instanceof Literal.Symbolic symbolic) {
            return sign(symbolic.sign()) + print(symbolic.atom());
        }
        if (literal instanceof Literal.Comparison comparison) {
            return print(comparison.left()) + " " + comparison.relation().symbol() + " " + print(comparison.right());
        }
        if (literal instanceof Literal.Truth truth) {
            return truth.value() ? "#true" : "#false";
        }
        if (literal instanceof Literal.Conditional conditional) {
            return print(conditional.literal()) + (" : " + body(conditional.condition())).stripTrailing();
        }
        if (literal instanceof Literal.Cardinality set) {
            return sign(set.sign()) + guarded("", set.elements().stream().map(this::element), set.guards());
        }
        if (literal instanceof Literal.Aggregate aggregate) {
            Stream<String> elements = aggregate.elements().stream().map(this::element);
            return sign(aggregate.sign()) + guarded(aggregate.function().symbol() + " ", elements, aggregate.guards());
        }
        if (literal instanceof Literal.Degree degree) {
            return FuzzyParser.print(degree.term(), this);
        }
        if (literal instanceof Literal.Norm norm) {
            return norm.norm().symbol() + "(" + body(norm.parts()) + ")";
        }
        if (literal instanceof Literal.Godel godel) {
            return "#godel(" + print(godel.atom()) + ")";
        }
        return external((Literal.External) literal);
    }

    public String print(Statement statement) {
        if (statement instanceof Rule rule) {
            return rule(rule.head(), body(rule.body()));
        }
        if (statement instanceof Statement.Optimize optimize) {
            Stream<String> elements = optimize.elements().stream()
                    .map(element -> cost((Head.Cost) element.head()) + condition(body(element.body())));
            return guarded(optimize.maximize() ? "#maximize " : "#minimize ", elements, List.of()) + ".";
        }
        if (statement instanceof Statement.Const definition) {
            return "#const " + definition.name() + " = " + print(definition.value())
                    + (definition.override() ? ". [override]" : ".");
        }
        if (statement instanceof Statement.Declaration declaration) {
            return "#" + declaration.kind().name().toLowerCase(Locale.ROOT) + " " + print(declaration.signature())
                    + ".";
        }
        if (statement instanceof Statement.Prefix prefix) {
            return "#prefix " + prefix.name() + ": <" + prefix.iri() + ">.";
        }
        return statement instanceof Statement.Query query ? print(query.atom()) + "?" : "#show.";
    }

    private String rule(Head head, String body) {
        if (head instanceof Head.None) {
            return ":- " + body + ".";
        }
        if (head instanceof Head.Cost cost) {
            return ":~ " + body + ". [" + cost(cost) + "]";
        }
        if (head instanceof Head.Show show) {
            // Without its brackets, the quotient p/1 would be read as a predicate.
            boolean quotient =
                    show.term() instanceof Term.Binary binary && binary.operator() == Term.Binary.Operator.DIVIDE;
            return "#show " + (quotient ? "(" + print(show.term()) + ")" : print(show.term())) + condition(body) + ".";
        }
        if (head instanceof Head.External external) {
            String value = print(external.value());
            return "#external " + print(external.atom()) + condition(body)
                    + (value.equals("false") ? "." : ". [" + value + "]");
        }
        if (head instanceof Head.Project project) {
            return "#project " + print(project.atom()) + condition(body) + ".";
        }
        if (head instanceof Head.Heuristic hint) {
            return "#heuristic " + print(hint.atom()) + condition(body) + ". [" + print(hint.weight()) + "@"
                    + print(hint.priority()) + "," + print(hint.modifier()) + "]";
        }
        if (head instanceof Head.Edge edge) {
            return "#edge (" + print(edge.from()) + "," + print(edge.to()) + ")" + condition(body) + ".";
        }
        return conclusion(head) + (body.isEmpty() ? "." : " :- " + body + ".");
    }

    private String conclusion(Head head) {
        if (head instanceof Head.Single single) {
            return print(single.atom());
        }
        if (head instanceof Head.Bound bound) {
            return FuzzyParser.print(bound.degree(), this);
        }
        if (head instanceof Head.Disjunction disjunction) {
            return disjunction(disjunction.elements());
        }
        if (head instanceof Head.Choice choice) {
            return guarded("", choice.elements().stream().map(this::element), choice.guards());
        }
        Head.Aggregate aggregate = (Head.Aggregate) head;
        Stream<String> elements = aggregate.elements().stream()
                .map(element -> (terms.list(element.tuple()) + " : ").stripLeading() + element(element.choice()));
        return guarded(aggregate.function().symbol() + " ", elements, aggregate.guards());
    }

    private String disjunction(List<Literal.Conditional> elements) {
        return elements.isEmpty()
                ? "#false"
                : elements.stream().map(this::element).collect(joining("; "));
    }

    private String external(Literal.External external) {
        String tags = external.tags().stream().map(tag -> String.join(" ", tag)).collect(joining(", "));
        return sign(external.sign()) + "&" + external.name() + "[" + terms.list(external.inputs()) + "]("
                + terms.list(external.outputs()) + ")" + (tags.isEmpty() ? "" : "<" + tags + ">");
    }

    private String guarded(String keyword, Stream<String> elements, List<Guard> guards) {
        String inside = elements.collect(joining("; "));
        String text = keyword + (inside.isEmpty() ? "{ }" : "{ " + inside + " }");
        if (guards.size() == 2) {
            Guard left = guards.get(0);
            text = print(left.term()) + " " + left.relation().flipped().symbol() + " " + text;
        }
        if (guards.isEmpty()) {
            return text;
        }
        Guard right = guards.get(guards.size() - 1);
        return text + " " + right.relation().symbol() + " " + print(right.term());
    }

    private String element(Literal.Conditional element) {
        return print(element.literal()) + condition(body(element.condition()));
    }

    private String element(Literal.Aggregate.Element element) {
        String text = (terms.list(element.tuple()) + condition(body(element.condition()))).stripLeading();
        return text.isEmpty() ? ":" : text;
    }

    private String cost(Head.Cost cost) {
        return print(cost.weight()) + "@" + print(cost.priority())
                + (cost.tuple().isEmpty() ? "" : "," + terms.list(cost.tuple()));
    }

    /** A comma after a conditional literal would lengthen its condition, so a semicolon ends it. */
    private String body(List<Literal> literals) {
        StringBuilder text = new StringBuilder();
        String separator = "";
        for (Literal literal : literals) {
            text.append(separator).append(print(literal));
            separator = literal instanceof Literal.Conditional ? "; " : ", ";
        }
        return text.toString();
    }

    private static String condition(String literals) {
        return literals.isEmpty() ? "" : " : " + literals;
    }

    private static String sign(Sign sign) {
        return switch (sign) {
            case POSITIVE -> "";
            case NOT -> "not ";
            case NOT_NOT -> "not not ";
        };
    }
}
