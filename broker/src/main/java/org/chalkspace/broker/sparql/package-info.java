/**
 * SPARQL 1.1 over a {@link org.chalkspace.broker.store.Board}, which Jena reads in place. {@link
 * org.chalkspace.broker.sparql.Endpoint} serves it at the node; {@link org.chalkspace.broker.sparql.LiveQuery} and
 * {@link org.chalkspace.broker.sparql.ClientSparql} run in a client. Internal.
 */
@NullMarked
package org.chalkspace.broker.sparql;

import org.jspecify.annotations.NullMarked;
