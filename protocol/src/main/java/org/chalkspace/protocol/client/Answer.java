package org.chalkspace.protocol.client;

/** The answer to a SPARQL query, as text of a media type. The warning may be empty. */
public record Answer(String mediaType, String warning, String text) {}
