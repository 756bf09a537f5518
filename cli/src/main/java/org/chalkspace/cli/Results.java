package org.chalkspace.cli;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** The stream of a command's results. It remembers why a write failed, which a {@link PrintWriter} does not tell. */
final class Results extends FilterOutputStream {
    private volatile @Nullable IOException failure;

    Results(OutputStream out) {
        super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    /** The status to exit with. Results that were lost are no success, unless their reader left, as head does. */
    int settle(int status, PrintWriter err) {
        IOException lost = failure;
        if (lost == null || "Broken pipe".equals(lost.getMessage())) {
            return status;
        }
        err.println("chalk: cannot write the results: " + lost.getMessage());
        return Exit.UNKNOWN;
    }
}
