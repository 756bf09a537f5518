package org.chalkspace.protocol;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Short names for namespaces: the built-in ones, and any that documents have declared. */
public final class Prefixes {
    static final String DEVICES = "urn:chalkspace:dev:";

    public static final Prefixes BUILT_IN = new Prefixes(Map.ofEntries(
            Map.entry("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
            Map.entry("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
            Map.entry("owl", "http://www.w3.org/2002/07/owl#"),
            Map.entry("xsd", Term.Literal.XSD),
            Map.entry("prov", "http://www.w3.org/ns/prov#"),
            Map.entry("chalk", "urn:chalkspace:core#"),
            Map.entry("alloc", "urn:chalkspace:alloc#"),
            Map.entry("rule", "urn:chalkspace:rule#"),
            Map.entry("dev", DEVICES),
            Map.entry("prop", "urn:chalkspace:prop:"),
            Map.entry("set", "urn:chalkspace:set:")));

    private final SortedMap<String, String> namespaces;

    private Prefixes(Map<String, String> namespaces) {
        this.namespaces = Collections.unmodifiableSortedMap(new TreeMap<>(namespaces));
    }

    /** Adds the declarations whose prefix is not yet taken. */
    public Prefixes with(Map<String, String> declared) {
        Map<String, String> all = new HashMap<>(declared);
        all.putAll(namespaces);
        return new Prefixes(all);
    }

    /** Each prefix, without its colon, and its namespace, in alphabetical order. */
    public Map<String, String> namespaces() {
        return namespaces;
    }

    /** The triple in Turtle with short names, without a full stop. */
    public String shorten(Triple triple) {
        return shorten(triple.subject()) + " " + shorten(triple.predicate()) + " " + shorten(triple.object());
    }

    /** The term in Turtle, as short as it can be while it still reads back as the same term. */
    public String shorten(Term term) {
        if (term instanceof Term.Iri iri) {
            return shorten(iri.iri());
        }
        if (term instanceof Term.Literal literal
                && literal.language().isEmpty()
                && !literal.datatype().equals(Term.Literal.STRING)) {
            return literal.equals(ShortTerms.bareLiteral(literal.text()))
                    ? literal.text()
                    : Escapes.quoted(literal.text()) + "^^" + shorten(literal.datatype());
        }
        return term.toString();
    }

    /**
     * Reads one term as people type it: a Turtle term, {@code a}, or a bare IRI such as {@code urn:x:y}.
     *
     * @throws RefusedException if it is none of these
     */
    public Term parse(String text) {
        return new ShortTerms(namespaces).parse(text.strip());
    }

    private String shorten(String iri) {
        String best = null;
        for (Map.Entry<String, String> entry : namespaces.entrySet()) {
            if (iri.startsWith(entry.getValue())) {
                String local = iri.substring(entry.getValue().length());
                String name = entry.getKey() + ":" + local;
                if ((local.isEmpty() || Escapes.isLabel(local)) && (best == null || name.length() < best.length())) {
                    best = name;
                }
            }
        }
        return best == null ? Escapes.iri(iri) : best;
    }
}
