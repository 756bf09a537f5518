package org.chalkspace.protocol.rdf;

import org.apache.jena.datatypes.BaseDatatype;
import org.apache.jena.datatypes.RDFDatatype;
import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/** Converts between the board's terms and Jena's. Both keep a term as it was written. */
public final class JenaTerms {
    private static final String BEFORE_DIRECTION = "--";

    private JenaTerms() {}

    public static Node node(Term term) {
        if (term instanceof Term.Iri iri) {
            return NodeFactory.createURI(iri.iri());
        }
        if (term instanceof Term.Blank blank) {
            return NodeFactory.createBlankNode(blank.label());
        }
        var literal = (Term.Literal) term;
        if (!literal.language().isEmpty()) {
            return NodeFactory.createLiteralLang(literal.text(), literal.language());
        }
        // Registering an unknown datatype would keep it for ever.
        RDFDatatype known = TypeMapper.getInstance().getTypeByName(literal.datatype());
        return NodeFactory.createLiteralDT(
                literal.text(), known == null ? new BaseDatatype(literal.datatype()) : known);
    }

    /** Throws {@link IllegalArgumentException} for what no board can hold. */
    public static Term term(Node node) {
        if (node.isURI()) {
            return new Term.Iri(node.getURI());
        }
        if (node.isBlank()) {
            return new Term.Blank(node.getBlankNodeLabel());
        }
        if (!node.isLiteral()) {
            throw new IllegalArgumentException("a board cannot hold the term " + node);
        }
        String text = node.getLiteralLexicalForm();
        if (node.getLiteralBaseDirection() != null) {
            return Term.Literal.tagged(
                    text,
                    node.getLiteralLanguage()
                            + BEFORE_DIRECTION
                            + node.getLiteralBaseDirection().direction());
        }
        return node.getLiteralLanguage().isEmpty()
                ? Term.Literal.typed(text, node.getLiteralDatatypeURI())
                : Term.Literal.tagged(text, node.getLiteralLanguage());
    }

    public static org.apache.jena.graph.Triple triple(Triple triple) {
        return org.apache.jena.graph.Triple.create(
                node(triple.subject()), node(triple.predicate()), node(triple.object()));
    }
}
