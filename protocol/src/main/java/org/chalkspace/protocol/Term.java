package org.chalkspace.protocol;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** An RDF term, kept as it was written. {@code toString()} gives N-Triples. */
public sealed interface Term {

    /** An IRI. It is not checked, since real data has IRIs that a strict check refuses. */
    record Iri(String iri) implements Term {
        public Iri {
            requireNonNull(iri);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Iri that && iri.equals(that.iri);
        }

        @Override
        public int hashCode() {
            return iri.hashCode();
        }

        @Override
        public String toString() {
            return Escapes.iri(iri);
        }
    }

    /** A blank node. Its label names the same node everywhere on a board. */
    record Blank(String label) implements Term {
        public Blank {
            if (!Escapes.isLabel(label)) {
                throw new IllegalArgumentException(Escapes.quoted(label) + " cannot be the label of a blank node");
            }
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Blank that && label.equals(that.label);
        }

        @Override
        public int hashCode() {
            return label.hashCode();
        }

        @Override
        public String toString() {
            return "_:" + label;
        }
    }

    /**
     * A literal. {@code datatype} is a full IRI; {@code language} is empty unless the datatype is rdf:langString, and
     * gets its usual letter case, as in {@code en-US}.
     */
    record Literal(String text, String datatype, String language) implements Term {
        public static final String XSD = "http://www.w3.org/2001/XMLSchema#";
        public static final String STRING = XSD + "string";
        public static final String LANGUAGE_STRING = "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString";

        public Literal {
            requireNonNull(text);
            requireNonNull(datatype);
            if (!language.isEmpty() && !(Escapes.isLanguage(language) && datatype.equals(LANGUAGE_STRING))) {
                throw new IllegalArgumentException(Escapes.quoted(language) + " is not a language tag");
            }
            language = language.isEmpty() ? language : Escapes.inUsualCase(language);
        }

        public static Literal of(String text) {
            return typed(text, STRING);
        }

        public static Literal of(long number) {
            return typed(Long.toString(number), XSD + "integer");
        }

        public static Literal of(boolean truth) {
            return typed(Boolean.toString(truth), XSD + "boolean");
        }

        public static Literal typed(String text, String datatype) {
            return new Literal(text, datatype, "");
        }

        public static Literal tagged(String text, String language) {
            return language.isEmpty() ? of(text) : new Literal(text, LANGUAGE_STRING, language);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Literal that
                    && text.equals(that.text)
                    && datatype.equals(that.datatype)
                    && language.equals(that.language);
        }

        @Override
        public int hashCode() {
            return (text.hashCode() * 31 + datatype.hashCode()) * 31 + language.hashCode();
        }

        @Override
        public String toString() {
            if (!language.isEmpty()) {
                return Escapes.quoted(text) + "@" + language;
            }
            return datatype.equals(STRING) ? Escapes.quoted(text) : Escapes.quoted(text) + "^^" + Escapes.iri(datatype);
        }
    }
}
