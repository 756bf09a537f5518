package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;

/** A command's streams. Results go to {@code out}, which is buffered: flush it when someone is waiting for a line. */
record Terminal(InputStream in, PrintWriter out, PrintWriter err) {

    /** The process's own streams, in UTF-8 whatever the locale. */
    static Terminal system() {
        return new Terminal(System.in, writer(FileDescriptor.out, false), writer(FileDescriptor.err, true));
    }

    private static PrintWriter writer(FileDescriptor descriptor, boolean flushEachLine) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), UTF_8)), flushEachLine);
    }
}
