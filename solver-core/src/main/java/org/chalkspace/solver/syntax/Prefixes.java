package org.chalkspace.solver.syntax;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Short names for namespaces. They decide which quoted text is an IRI, and how an IRI is printed. */
public final class Prefixes {
    private static final String DEVICES = "urn:chalkspace:dev:";

    public static final Prefixes NONE = new Prefixes(Map.of());

    public static final Prefixes BUILT_IN = NONE.with("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#")
            .with("rdfs", "http://www.w3.org/2000/01/rdf-schema#")
            .with("owl", "http://www.w3.org/2002/07/owl#")
            .with("xsd", "http://www.w3.org/2001/XMLSchema#")
            .with("prov", "http://www.w3.org/ns/prov#")
            .with("chalk", "urn:chalkspace:core#")
            .with("alloc", "urn:chalkspace:alloc#")
            .with("rule", "urn:chalkspace:rule#")
            .with("dev", DEVICES)
            .with("prop", "urn:chalkspace:prop:")
            .with("set", "urn:chalkspace:set:");

    private final Map<String, String> namespaces;

    private Prefixes(Map<String, String> namespaces) {
        this.namespaces = Collections.unmodifiableMap(namespaces);
    }

    public Prefixes with(String name, String namespace) {
        Map<String, String> more = new LinkedHashMap<>(namespaces);
        more.put(name, namespace);
        return new Prefixes(more);
    }

    /** These prefixes, and the given one unless its name is taken. */
    Prefixes withDefault(String name, String namespace) {
        return namespaces.containsKey(name) ? this : with(name, namespace);
    }

    /** The namespace of each prefix, in the order of declaration. */
    public Map<String, String> namespaces() {
        return namespaces;
    }

    /** The IRI that quoted text stands for, as {@code ex:lamp} or {@code <http://example.org/lamp>} do. */
    public Optional<String> expand(String text) {
        int colon = text.indexOf(':');
        if (colon < 0) {
            return Optional.empty();
        }
        if (text.startsWith("<")) {
            boolean whole = text.endsWith(">") && isScheme(text.substring(1, colon));
            return whole ? Optional.of(text.substring(1, text.length() - 1)) : Optional.empty();
        }
        String namespace = namespaces.get(text.substring(0, colon));
        return namespace == null ? Optional.empty() : Optional.of(asBridged(namespace + text.substring(colon + 1)));
    }

    /** People write a device's name as they know it, and the bridge writes its spaces as {@code %20}. */
    private static String asBridged(String iri) {
        return iri.startsWith(DEVICES) ? iri.replace(" ", "%20") : iri;
    }

    /** The text that {@link #expand} turns into this IRI. The longest namespace wins, and then the latest. */
    public String shorten(String iri) {
        String name = null;
        int length = 0;
        for (Map.Entry<String, String> prefix : namespaces.entrySet()) {
            if (prefix.getValue().length() >= length && iri.startsWith(prefix.getValue())) {
                name = prefix.getKey();
                length = prefix.getValue().length();
            }
        }
        return name == null || !asBridged(iri).equals(iri) ? "<" + iri + ">" : name + ":" + iri.substring(length);
    }

    /** Besides a true scheme, {@code _} marks the label of a blank node. */
    static boolean isScheme(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean letter = c < 128 && Character.isLetter(c);
            if (!letter && (i == 0 || "0123456789+-.".indexOf(c) < 0)) {
                return text.equals("_");
            }
        }
        return !text.isEmpty();
    }
}
