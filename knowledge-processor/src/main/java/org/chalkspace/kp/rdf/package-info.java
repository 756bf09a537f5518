/** Turns the board's RDF terms into the values that rules see, and back. */
@NullMarked
package org.chalkspace.kp.rdf;

import org.jspecify.annotations.NullMarked;
