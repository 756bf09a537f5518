package org.chalkspace.broker.sparql;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_ACCEPTABLE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFFormat;
import org.apache.jena.riot.RDFWriter;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFWriter;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.apache.jena.sparql.util.Context;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.rdf.JenaTerms;

/** The forms of an answer: first those for rows, and then those for triples, each in order of preference. */
enum ResultFormat {
    JSON(ResultSetLang.RS_JSON, "application/sparql-results+json", "application/json"),
    XML(ResultSetLang.RS_XML, "application/sparql-results+xml", "application/xml"),
    CSV(ResultSetLang.RS_CSV, "text/csv"),
    TSV(ResultSetLang.RS_TSV, "text/tab-separated-values"),
    /** Tab-separated, with short names. */
    SHORT(ResultSetLang.RS_TSV, MediaTypes.SHORT),
    TURTLE(Lang.TURTLE, "text/turtle"),
    N_TRIPLES(Lang.NTRIPLES, "application/n-triples", "text/plain"),
    RDF_XML(Lang.RDFXML, "application/rdf+xml", "application/xml"),
    JSON_LD(Lang.JSONLD, "application/ld+json", "application/json");

    /** What a triple takes in the writers that need the whole graph. */
    private static final int MODEL_BYTES = 2000;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Lang syntax;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> mediaTypes;

    ResultFormat(Lang syntax, String... mediaTypes) {
        this.syntax = syntax;
        this.mediaTypes = List.of(mediaTypes);
    }

    /** The formats that can hold the answer to a query, by media type. */
    static Map<String, ResultFormat> offeredFor(Query query) {
        boolean rows = query.isSelectType() || query.isAskType();
        Map<String, ResultFormat> offers = new LinkedHashMap<>();
        for (ResultFormat format : rows ? EnumSet.range(JSON, SHORT) : EnumSet.range(TURTLE, JSON_LD)) {
            format.mediaTypes.forEach(type -> offers.put(type, format));
        }
        return offers;
    }

    void write(boolean truth, OutputStream out) {
        if (this == SHORT) {
            lines(List.of(String.valueOf(truth)).iterator(), out);
        } else {
            ResultsWriter.create().lang(syntax).build().write(out, truth);
        }
    }

    void write(List<Var> variables, Iterator<Binding> rows, Prefixes prefixes, OutputStream out) {
        if (this == SHORT || this == TSV) {
            tabbed(variables, rows, this == SHORT ? prefixes::shorten : Term::toString, out);
            return;
        }
        Iterator<Binding> shown = this == CSV ? Iter.map(rows, ResultFormat::asCsv) : rows;
        Context context = ARQ.getContext().copy().set(ARQ.outputGraphBNodeLabels, true);
        ResultsWriter.create().lang(syntax).context(context).build().write(out, RowSetStream.create(variables, shown));
    }

    void write(Set<Triple> triples, Prefixes prefixes, Allowance allowance, OutputStream out) {
        if (this == N_TRIPLES) {
            lines(Iter.map(triples.iterator(), Triple::toString), out);
        } else if (this == TURTLE) {
            StreamRDF turtle = StreamRDFWriter.getWriterStream(out, RDFFormat.TURTLE_BLOCKS);
            turtle.start();
            prefixes.namespaces().forEach((prefix, namespace) -> {
                allowance.check();
                if (triples.stream().anyMatch(triple -> uses(triple, namespace))) {
                    turtle.prefix(prefix, namespace);
                }
            });
            triples.forEach(triple -> turtle.triple(JenaTerms.triple(triple)));
            turtle.finish();
        } else {
            allowance.hold((long) MODEL_BYTES * triples.size());
            Graph graph = GraphMemFactory.createDefaultGraphSameTerm();
            triples.forEach(triple -> graph.add(JenaTerms.triple(triple)));
            writeWhole(graph, out);
        }
    }

    private void writeWhole(Graph graph, OutputStream out) {
        try {
            RDFWriter.source(graph)
                    .format(this == RDF_XML ? RDFFormat.RDFXML_PLAIN : RDFFormat.JSONLD_PLAIN)
                    .output(out);
        } catch (JenaException e) {
            String cause = String.valueOf(e.getMessage()).replaceAll("\\p{Cntrl}", " ");
            throw new Rejection(
                    NOT_ACCEPTABLE, syntax.getLabel() + " cannot hold this answer, and Turtle can: " + cause);
        }
    }

    private static boolean uses(Triple triple, String namespace) {
        return uses(triple.subject(), namespace)
                || uses(triple.predicate(), namespace)
                || uses(triple.object(), namespace);
    }

    private static boolean uses(Term term, String namespace) {
        return term instanceof Term.Literal literal
                ? literal.datatype().startsWith(namespace)
                : term instanceof Term.Iri iri && iri.iri().startsWith(namespace);
    }

    private static void tabbed(
            List<Var> variables, Iterator<Binding> rows, Function<Term, String> text, OutputStream out) {
        Function<Binding, String> line =
                row -> cells(variables, name -> row.contains(name) ? text.apply(JenaTerms.term(row.get(name))) : "");
        lines(List.of(cells(variables, Var::toString)).iterator(), out);
        lines(Iter.map(rows, line), out);
    }

    private static String cells(List<Var> variables, Function<Var, String> cell) {
        return variables.stream().map(cell).collect(Collectors.joining("\t"));
    }

    private static Binding asCsv(Binding row) {
        BindingBuilder cells = Binding.builder();
        row.forEach((variable, term) -> cells.add(variable, NodeFactory.createLiteralString(asCsv(term))));
        return cells.build();
    }

    /** Jena would leave out the {@code _:} that the standard asks for. */
    private static String asCsv(Node term) {
        if (term.isBlank()) {
            return "_:" + term.getBlankNodeLabel();
        }
        return term.isLiteral() ? term.getLiteralLexicalForm() : term.getURI();
    }

    private static void lines(Iterator<String> lines, OutputStream out) {
        try {
            while (lines.hasNext()) {
                out.write((lines.next() + "\n").getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
