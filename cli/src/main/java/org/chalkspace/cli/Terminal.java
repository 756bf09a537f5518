package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/** A command's streams. Results go to {@code out}, which is buffered: flush it when someone is waiting for a line. */
record Terminal(InputStream in, PrintWriter out, PrintWriter err) {

    /** The process's own streams, in UTF-8 whatever the locale. */
    static Terminal system() {
        return system(new FileOutputStream(FileDescriptor.out));
    }

    static Terminal system(OutputStream results) {
        return new Terminal(System.in, writer(results, false), writer(new FileOutputStream(FileDescriptor.err), true));
    }

    private static PrintWriter writer(OutputStream stream, boolean flushEachLine) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(stream, UTF_8)), flushEachLine);
    }
}
