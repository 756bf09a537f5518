package org.chalkspace.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.solver.syntax.ProgramException;

/** Turns what a command throws into a message and an exit status. */
final class Failures {
    private Failures() {}

    static int report(Throwable failure, PrintWriter err) {
        if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
            return report(unchecked.getCause(), err);
        }
        if (failure instanceof ProgramException) {
            err.println(failure.getMessage());
            return Exit.REFUSED;
        }
        if (failure instanceof UnreachableException) {
            return say(err, String.valueOf(failure.getMessage()), Exit.UNKNOWN);
        }
        if (failure instanceof NoSuchFileException missing) {
            return say(err, missing.getFile() + ": no such file or folder", Exit.REFUSED);
        }
        if (failure instanceof AccessDeniedException denied) {
            return say(err, denied.getFile() + ": permission denied", Exit.REFUSED);
        }
        if (failure instanceof RefusedException || failure instanceof IOException) {
            return say(err, String.valueOf(failure.getMessage()), Exit.REFUSED);
        }
        if (failure instanceof OutOfMemoryError) {
            return say(err, "out of memory; allow more with CHALK_JAVA_OPTS=-Xmx4g", Exit.UNKNOWN);
        }
        if (System.getenv("CHALK_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        return say(err, "internal error: " + failure + " (CHALK_DEBUG=1 shows where)", Exit.UNKNOWN);
    }

    private static int say(PrintWriter err, String message, int status) {
        err.println("chalk: " + message);
        return status;
    }
}
