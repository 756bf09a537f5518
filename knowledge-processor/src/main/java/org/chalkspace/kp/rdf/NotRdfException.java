package org.chalkspace.kp.rdf;

/** A value of the rules has no form in RDF, or none in the place where it stands. */
public final class NotRdfException extends Exception {
    private static final long serialVersionUID = 1;

    NotRdfException(String reason) {
        super(reason);
    }
}
