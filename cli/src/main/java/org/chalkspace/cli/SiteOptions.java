package org.chalkspace.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** What {@code up} and {@code sim} may change about a site. */
final class SiteOptions {
    @Option(
            names = "--board",
            paramLabel = "FILE",
            description = "Start the site's first space from this RDF file instead of its own. May be repeated.")
    private List<Path> board = new ArrayList<>();

    List<Path> board() {
        return board;
    }
}
