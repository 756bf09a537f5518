package org.chalkspace.simulations.scenario;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.site.Description;
import org.chalkspace.simulations.site.Folders;
import org.chalkspace.simulations.site.Launcher;
import org.chalkspace.simulations.site.Site;

/** The scripts of a folder. Each is played on a new site, and all are read before any process starts. */
public final class Scenarios {
    private static final String ENDING = ".scenario";

    private final Description description;
    private final Map<Path, Script> scripts = new LinkedHashMap<>();

    /**
     * Reads a folder with all its scripts, or one script with the folder that it is in.
     *
     * @param board if not empty, it replaces the first board of the first space
     */
    public Scenarios(Path place, List<Path> board) throws IOException {
        boolean single = Files.isRegularFile(place);
        List<Path> files = single ? List.of(place) : Folders.filesEndingWith(place, ENDING);
        if (files.isEmpty()) {
            throw new RefusedException(place + ": there is no script here; its name must end in " + ENDING);
        }
        description = Description.of(single ? Objects.requireNonNullElse(place.getParent(), Path.of(".")) : place)
                .withBoard(board);
        List<String> spaces =
                description.spaces().stream().map(Description.Space::name).toList();
        for (Path file : files) {
            scripts.put(file, Script.read(file, spaces));
        }
    }

    /** Prints each timeline, and returns whether every expectation was met. */
    public boolean play(Launcher launcher, PrintWriter out) throws IOException {
        boolean passed = true;
        for (Map.Entry<Path, Script> script : scripts.entrySet()) {
            if (scripts.size() > 1) {
                out.println("\n== " + script.getKey());
            }
            try (Site site = new Site(description, launcher)) {
                site.startTemporaryNode(script.getValue().span());
                try (Player player = new Player(site, script.getValue(), out)) {
                    passed &= player.play(description);
                }
            }
        }
        return passed;
    }
}
