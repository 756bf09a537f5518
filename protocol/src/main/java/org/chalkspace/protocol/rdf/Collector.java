package org.chalkspace.protocol.rdf;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/** Gathers what Jena's parser finds in one document, and turns its errors into refusals that name the place. */
final class Collector extends StreamRDFBase implements ErrorHandler {
    private static final int MAX_WARNINGS = 5;
    private static final int LONGEST_MESSAGE = 300;
    private static final int LABEL_RANDOM_BYTES = 12;

    private final String name;
    private final boolean keepLabels;
    private final Map<Node, Term> terms = new HashMap<>();
    private final List<Triple> triples = new ArrayList<>();
    private final Map<String, String> prefixes = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable String labelStem;
    private long labels;
    private long doubts;
    private boolean namedGraphs;

    Collector(String name, boolean keepLabels) {
        this.name = name;
        this.keepLabels = keepLabels;
    }

    Document document() {
        if (doubts > MAX_WARNINGS) {
            warnings.add(name + ": warning: and " + (doubts - MAX_WARNINGS) + " more");
        }
        if (triples.isEmpty()) {
            warnings.add(name + ": warning: it has no triples");
        }
        if (namedGraphs) {
            warnings.add(name + ": warning: a board is one graph, so the names of graphs are left out");
        }
        return new Document(triples, prefixes, warnings);
    }

    @Override
    public void triple(org.apache.jena.graph.Triple triple) {
        add(triple.getSubject(), triple.getPredicate(), triple.getObject());
    }

    @Override
    public void quad(Quad quad) {
        namedGraphs |= !quad.isTriple() && !quad.isDefaultGraph();
        add(quad.getSubject(), quad.getPredicate(), quad.getObject());
    }

    @Override
    public void prefix(String prefix, String namespace) {
        prefixes.put(prefix, namespace);
    }

    @Override
    public void warning(String message, long line, long column) {
        if (++doubts <= MAX_WARNINGS) {
            warnings.add(place(line, column) + "warning: " + oneLine(message));
        }
    }

    @Override
    public void error(String message, long line, long column) {
        if (message.startsWith("Bad IRI")) {
            warning(message, line, column);
        } else {
            fatal(message, line, column);
        }
    }

    @Override
    public void fatal(String message, long line, long column) {
        throw refusal(Advice.addTo(message), line, column);
    }

    RefusedException refusal(@Nullable String message, long line, long column) {
        return new RefusedException(place(line, column) + oneLine(Objects.requireNonNullElse(message, "not RDF")));
    }

    private void add(Node subject, Node predicate, Node object) {
        if (subject.isLiteral() || !(term(predicate) instanceof Term.Iri iri)) {
            throw refusal("not a triple: " + subject + " " + predicate + " " + object, 0, 0);
        }
        triples.add(new Triple(term(subject), iri, term(object)));
    }

    private Term term(Node node) {
        return terms.computeIfAbsent(node, this::convert);
    }

    private Term convert(Node node) {
        if (node.isURI()) {
            return new Term.Iri(whole(node.getURI()));
        }
        if (node.isBlank()) {
            String label = node.getBlankNodeLabel();
            return new Term.Blank(keepLabels && label.matches("\\w([\\w.-]*[\\w-])?") ? label : freshLabel());
        }
        if (!node.isLiteral()) {
            throw refusal("a board cannot hold the triple term " + node, 0, 0);
        }
        whole(node.getLiteralLexicalForm());
        whole(node.getLiteralDatatypeURI());
        return JenaTerms.term(node);
    }

    /** Half of a surrogate pair has no form in UTF-8, and would be stored as something else. */
    private String whole(String text) {
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            if (Character.isSurrogate(text.charAt(i)) && Character.isBmpCodePoint(text.codePointAt(i))) {
                throw refusal("an escape gives half of a surrogate pair, after \"" + text.substring(0, i) + "\"", 0, 0);
            }
        }
        return text;
    }

    private String freshLabel() {
        if (labelStem == null) {
            byte[] random = new byte[LABEL_RANDOM_BYTES];
            new SecureRandom().nextBytes(random);
            labelStem = "b" + HexFormat.of().formatHex(random) + "n";
        }
        return labelStem + labels++;
    }

    private String place(long line, long column) {
        return name + (line > 0 ? ":" + line : "") + (line > 0 && column > 0 ? ":" + column : "") + ": ";
    }

    private static String oneLine(String message) {
        String start = message.length() > LONGEST_MESSAGE ? message.substring(0, LONGEST_MESSAGE) + "…" : message;
        return start.replaceAll("\\p{Cntrl}+", " ").strip();
    }
}
