package org.chalkspace.kp.rdf;

import java.util.List;
import java.util.Locale;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;

/**
 * The values of RDF terms. Several terms can have one value, such as {@code 21} and {@code 2.1e1}; writing a value
 * gives the plainest of them. A blank node is an IRI that starts with {@code _:}. A literal that its datatype does not
 * allow stays a {@code lit(Text, Datatype)}.
 */
public final class Values {
    private static final Value TRUE = new Value.Function("true");
    private static final Value FALSE = new Value.Function("false");
    private static final String BLANK = "_:";
    private static final String BOOLEAN = Term.Literal.XSD + "boolean";

    private Values() {}

    /** The atom {@code triple(S,P,O)}. */
    public static Value.Function atom(Triple triple) {
        return Fact.of(triple).atom("triple");
    }

    public static Value of(Term term) {
        if (term instanceof Term.Iri iri) {
            return new Value.Iri(iri.iri());
        }
        if (term instanceof Term.Blank blank) {
            return new Value.Iri(BLANK + blank.label());
        }
        return ofLiteral((Term.Literal) term);
    }

    private static Value ofLiteral(Term.Literal literal) {
        String text = literal.text();
        if (!literal.language().isEmpty()) {
            return new Value.Function(
                    "lang",
                    new Value.Str(text),
                    new Value.Str(literal.language().toLowerCase(Locale.ROOT)));
        }
        return ofTyped(text, literal.datatype());
    }

    static Value ofTyped(String text, String datatype) {
        Value value = switch (datatype) {
            case Term.Literal.STRING -> new Value.Str(text);
            case BOOLEAN ->
                switch (text.strip()) {
                    case "true", "1" -> TRUE;
                    case "false", "0" -> FALSE;
                    default -> null;
                };
            default -> Numbers.parse(text, datatype);
        };
        return value != null ? value : new Value.Function("lit", new Value.Str(text), new Value.Iri(datatype));
    }

    /** The triple that an atom's three arguments stand for. */
    public static Triple triple(Value.Function atom) throws NotRdfException {
        List<Value> parts = atom.arguments();
        Term subject = term(parts.get(0));
        if (subject instanceof Term.Literal) {
            throw needsIri("subject", parts.get(0));
        }
        if (!(term(parts.get(1)) instanceof Term.Iri predicate)) {
            throw needsIri("predicate", parts.get(1));
        }
        return new Triple(subject, predicate, term(parts.get(2)));
    }

    private static NotRdfException needsIri(String place, Value value) {
        boolean looksPrefixed =
                value instanceof Value.Str string && string.text().contains(":");
        return new NotRdfException("a " + place + " must be an IRI, and " + value + " is not"
                + (looksPrefixed ? " (is a #prefix missing?)" : ""));
    }

    public static Term term(Value value) throws NotRdfException {
        try {
            if (value instanceof Value.Iri iri) {
                return iri.iri().startsWith(BLANK)
                        ? new Term.Blank(iri.iri().substring(BLANK.length()))
                        : new Term.Iri(iri.iri());
            }
            return literal(value);
        } catch (IllegalArgumentException malformed) {
            throw new NotRdfException(String.valueOf(malformed.getMessage()));
        }
    }

    private static Term.Literal literal(Value value) throws NotRdfException {
        if (value instanceof Value.Str string) {
            return Term.Literal.of(string.text());
        }
        if (value instanceof Value.Int integer) {
            return Term.Literal.of(integer.value());
        }
        if (value instanceof Value.Decimal decimal) {
            return Numbers.literal(decimal.value());
        }
        if (value.equals(TRUE) || value.equals(FALSE)) {
            return Term.Literal.of(value.equals(TRUE));
        }
        if (value instanceof Value.Function function && !function.negative()) {
            return literalOfFunction(function);
        }
        throw noTerm(value, "");
    }

    private static Term.Literal literalOfFunction(Value.Function function) throws NotRdfException {
        List<Value> parts = function.arguments();
        if (parts.size() == 2 && parts.get(0) instanceof Value.Str text) {
            if (function.name().equals("lang") && parts.get(1) instanceof Value.Str language) {
                return Term.Literal.tagged(text.text(), language.text());
            }
            if (function.name().equals("lit")
                    && parts.get(1) instanceof Value.Iri type
                    && !type.iri().equals(Term.Literal.LANGUAGE_STRING)) {
                return Term.Literal.typed(text.text(), type.iri());
            }
        }
        boolean constant = parts.isEmpty() && !function.name().isEmpty();
        throw noTerm(function, constant ? " (for a string, write \"" + function + "\")" : "");
    }

    private static NotRdfException noTerm(Value value, String hint) {
        return new NotRdfException(value + " is not an IRI or a literal" + hint);
    }
}
