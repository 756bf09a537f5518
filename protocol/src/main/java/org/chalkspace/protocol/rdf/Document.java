package org.chalkspace.protocol.rdf;

import java.util.List;
import java.util.Map;
import org.chalkspace.protocol.Triple;

/**
 * What an RDF document says.
 *
 * @param warnings the first few doubts about it, each with its place
 */
public record Document(List<Triple> triples, Map<String, String> prefixes, List<String> warnings) {}
