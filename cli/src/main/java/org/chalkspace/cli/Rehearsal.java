package org.chalkspace.cli;

/** Runs once after a build, so that the JVM can archive the classes that short commands load. */
public final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] arguments) {
        System.exit(Main.run(Terminal.system(), "--help"));
    }
}
