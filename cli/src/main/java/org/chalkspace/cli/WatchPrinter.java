package org.chalkspace.cli;

import java.io.PrintWriter;
import java.util.List;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.secured.Omissions;

/** Prints for {@code chalk watch}. It tells of the connection, and of when the first state has been printed. */
abstract class WatchPrinter implements Subscription.Listener {
    final Terminal terminal;
    final WatchCommand.Format format;
    final Shutdown shutdown;
    private final SpaceUrl url;
    private final Omissions omissions;
    private boolean ready;

    WatchPrinter(Terminal terminal, WatchCommand.Format format, SpaceUrl url, Shutdown shutdown) {
        this.terminal = terminal;
        this.format = format;
        this.url = url;
        omissions = new Omissions(line -> terminal.err().println("chalk: " + line));
        this.shutdown = shutdown;
    }

    void printed(long version) {
        if (!ready) {
            ready = true;
            terminal.out().flush();
            // JSON is for programs, which expect nothing else among it.
            PrintWriter stream = format == WatchCommand.Format.JSON ? terminal.err() : terminal.out();
            stream.println("ready at version " + version);
            stream.flush();
        }
        // This flushes, and tells when the reader of a pipe has left.
        if (terminal.out().checkError()) {
            shutdown.stop();
        }
    }

    @Override
    public void omitted(List<Omission> current) {
        omissions.update(current);
    }

    @Override
    public void disconnected(String reason) {
        terminal.err().println("chalk: lost " + url + ": " + reason + "; trying again");
    }

    @Override
    public void reconnected() {
        terminal.err().println("chalk: " + url + " is back");
    }

    @Override
    public void refused(String reason) {
        shutdown.fail(new RefusedException(reason));
    }
}
