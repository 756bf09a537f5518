package org.chalkspace.simulations.w3c;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.rdf.model.RDFList;
import org.apache.jena.rdf.model.RDFNode;
import org.apache.jena.rdf.model.Resource;
import org.apache.jena.riot.RDFParser;
import org.chalkspace.protocol.RefusedException;

/** A node of a manifest. The manifests use several vocabularies, whose properties differ in their local names. */
record Entry(RDFNode node) {
    /** The tests of a manifest and of those that it includes. */
    static List<Entry> testsOf(Path manifest) {
        if (!Files.isRegularFile(manifest)) {
            throw new RefusedException(manifest + " is missing; give the folder of a copy of w3c/rdf-tests");
        }
        List<Entry> tests = new ArrayList<>();
        for (Resource subject :
                RDFParser.source(manifest).toModel().listSubjects().toList()) {
            var entry = new Entry(subject);
            entry.list("include").forEach(included -> tests.addAll(testsOf(included.path())));
            tests.addAll(entry.list("entries"));
        }
        return tests;
    }

    List<Entry> all(String property) {
        return node.asResource().listProperties().toList().stream()
                .filter(statement -> statement.getPredicate().getLocalName().equals(property))
                .map(statement -> new Entry(statement.getObject()))
                .toList();
    }

    Entry get(String property) {
        return all(property).get(0);
    }

    boolean has(String property) {
        return !all(property).isEmpty();
    }

    List<Entry> list(String property) {
        return all(property).stream()
                .flatMap(head -> head.node.as(RDFList.class).asJavaList().stream())
                .map(Entry::new)
                .toList();
    }

    String kind() {
        return get("type").node.asResource().getLocalName();
    }

    /** A literal's text, or an IRI. */
    String text() {
        return node.isLiteral() ? node.asLiteral().getLexicalForm() : node.toString();
    }

    Path path() {
        return Path.of(URI.create(text()));
    }

    byte[] bytes() throws IOException {
        return Files.readAllBytes(path());
    }
}
