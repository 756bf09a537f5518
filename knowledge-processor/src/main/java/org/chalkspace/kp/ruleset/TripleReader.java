package org.chalkspace.kp.ruleset;

import static org.chalkspace.solver.reify.MalformedTreeException.quote;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.reify.Dereifier;
import org.chalkspace.solver.reify.Kind;
import org.chalkspace.solver.reify.MalformedTreeException;
import org.chalkspace.solver.reify.Part;
import org.chalkspace.solver.reify.Tree;
import org.chalkspace.solver.reify.TreeBuilder;
import org.chalkspace.solver.syntax.Program;

/** Finds the trees that triples describe. Triples of other vocabularies are passed over. */
final class TripleReader {
    private final TreeBuilder builder = new TreeBuilder(part -> "rule:" + part.property());
    private final Map<Term, Long> positions = new HashMap<>();

    private TripleReader() {}

    /**
     * Returns the statements of every set in a document. Its hashes are not checked, so it may have been edited.
     *
     * @throws MalformedTreeException if the triples do not describe a program
     */
    static Program program(Collection<Triple> triples) {
        List<Tree> trees = trees(triples);
        if (trees.isEmpty()) {
            throw new MalformedTreeException("no node is of rule:kind rule:RuleSet");
        }
        return Dereifier.dereify(trees);
    }

    static List<Tree> trees(Collection<Triple> triples) {
        TripleReader reader = new TripleReader();
        // A later format may have any shape, so nothing else is judged before it.
        triples.forEach(TripleReader::requireKnownFormat);
        triples.forEach(reader::notePosition);
        triples.forEach(reader::claim);
        return reader.builder.build();
    }

    private static void requireKnownFormat(Triple triple) {
        if (triple.predicate().equals(RuleVocabulary.FORMAT)
                && !value(triple.object()).equals(new Value.Int(RuleTriples.FORMAT))) {
            throw malformed(
                    triple,
                    "it is in format " + quote(value(triple.object()))
                            + ", but this version of Chalkspace reads format " + RuleTriples.FORMAT);
        }
    }

    private void notePosition(Triple triple) {
        if (!triple.predicate().equals(RuleVocabulary.POSITION)) {
            return;
        }
        if (!(value(triple.object()) instanceof Value.Int position)) {
            throw malformed(triple, "rule:position must be an integer, not " + quote(value(triple.object())));
        }
        Long other = positions.put(triple.subject(), position.value());
        if (other != null && other != position.value()) {
            throw malformed(triple, "it has two of rule:position where one belongs");
        }
    }

    private void claim(Triple triple) {
        Part part = RuleVocabulary.PARTS.get(triple.predicate());
        if (triple.predicate().equals(RuleVocabulary.KIND)) {
            Kind kind = RuleVocabulary.KINDS.get(triple.object());
            if (kind == null) {
                throw malformed(triple, quote(value(triple.object())) + " is not a kind of node");
            }
            builder.kind(value(triple.subject()), kind);
        } else if (part != null && part.holdsNodes()) {
            Long position = part.shape() == Part.Shape.LIST ? positions.get(triple.object()) : null;
            if (position == null && part.shape() == Part.Shape.LIST && part != Part.STATEMENT && part != Part.BODY) {
                throw new MalformedTreeException(value(triple.object()), "its rule:position is missing");
            }
            long place = position == null ? TreeBuilder.ANYWHERE : position;
            builder.child(value(triple.subject()), part, place, value(triple.object()));
        } else if (part != null) {
            builder.attribute(value(triple.subject()), part, value(triple.object()));
        }
    }

    /** What is no IRI, string, integer or {@code true} becomes a value that no part takes. */
    static Value value(Term term) {
        if (term instanceof Term.Iri iri) {
            return new Value.Iri(iri.iri());
        }
        if (term instanceof Term.Literal literal) {
            if (literal.datatype().equals(Term.Literal.STRING)) {
                return new Value.Str(literal.text());
            }
            if (literal.datatype().equals(Term.Literal.XSD + "integer")
                    && literal.text().matches("[-+]?\\d{1,18}")) {
                return new Value.Int(Long.parseLong(literal.text()));
            }
        }
        return term.equals(Term.Literal.of(true)) ? Tree.SET : new Value.Function(term.toString());
    }

    private static MalformedTreeException malformed(Triple triple, String cause) {
        return new MalformedTreeException(value(triple.subject()), cause);
    }
}
