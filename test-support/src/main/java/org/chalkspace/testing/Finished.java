package org.chalkspace.testing;

/** The exit status of a command, and what it printed. */
public record Finished(int status, String out, String err) {}
