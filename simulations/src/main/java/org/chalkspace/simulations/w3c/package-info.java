/** Runs the W3C's tests of SPARQL and Turtle, from a copy of {@code w3c/rdf-tests}, through a real node. */
@NullMarked
package org.chalkspace.simulations.w3c;

import org.jspecify.annotations.NullMarked;
