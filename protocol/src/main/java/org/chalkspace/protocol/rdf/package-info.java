/** Reads RDF documents into our own terms. Only this package loads Jena. Internal. */
@NullMarked
package org.chalkspace.protocol.rdf;

import org.jspecify.annotations.NullMarked;
