package org.chalkspace.simulations.site;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.protocol.Identity;
import org.jspecify.annotations.Nullable;

/**
 * What a folder says should run. With no {@code site.conf}, each {@code .lp} file is a KP of that name, and the
 * {@code .ttl} files are the first board.
 *
 * @param spaces at least one
 * @param secured whether the node and all its parties have certificates
 * @param ports which {@code chalk up} uses, and a scenario does not
 * @param bridges likewise, so that no test reaches a real device
 */
public record Description(
        Path folder, List<Space> spaces, boolean secured, Ports ports, List<Bridge> bridges, List<Link> links) {
    public Description {
        spaces = List.copyOf(spaces);
        bridges = List.copyOf(bridges);
        links = List.copyOf(links);
    }

    public Description(Path folder, List<Space> spaces, boolean secured) {
        this(folder, spaces, secured, Ports.USUAL, List.of(), List.of());
    }

    public static Description of(Path folder) throws IOException {
        return new DescriptionReader(folder).read();
    }

    /** The same site with these files, if there are any, as the first board of its first space. */
    public Description withBoard(List<Path> files) {
        if (files.isEmpty()) {
            return this;
        }
        List<Data> board = files.stream()
                .map(file -> new Data(file, Identity.ADMIN, List.of()))
                .toList();
        List<Space> changed = new ArrayList<>(spaces);
        changed.set(0, new Space(spaces.get(0).name(), board, spaces.get(0).kps()));
        return new Description(folder, changed, secured, ports, bridges, links);
    }

    /** A space, what is put on it when it is new, and its KPs. */
    public record Space(String name, List<Data> firstBoard, List<Kp> kps) {}

    /** An RDF file, and who puts it. With repetitions, it is a pattern for many in Turtle. */
    public record Data(Path file, Identity owner, List<Repetition> repetitions) {}

    /** A link between two of the spaces, and the line that asks for it. */
    public record Link(Line line, String from, String to, Selection selection) {}

    /** A KP, with all its arguments to {@code chalk kp} but the URL. Paths are relative to the folder. */
    public record Kp(String name, List<String> arguments) {}

    /** Where the node listens. With no HTTP port, it chooses one. */
    public record Ports(int mqtt, @Nullable Integer http) {
        static final Ports USUAL = new Ports(1883, null);
    }

    /** A bridge, with all its arguments to {@code chalk bridge} but the space's URL and its name there. */
    public record Bridge(String space, String name, List<String> arguments) {}
}
