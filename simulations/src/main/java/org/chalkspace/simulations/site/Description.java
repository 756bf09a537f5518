package org.chalkspace.simulations.site;

import java.io.IOException;
import java.nio.file.Path;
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
public record Description(Path folder, List<Space> spaces, boolean secured, Ports ports, List<Bridge> bridges) {
    public Description {
        spaces = List.copyOf(spaces);
        bridges = List.copyOf(bridges);
    }

    public Description(Path folder, List<Space> spaces, boolean secured) {
        this(folder, spaces, secured, Ports.USUAL, List.of());
    }

    public static Description of(Path folder) throws IOException {
        return new DescriptionReader(folder).read();
    }

    /** A space, what is put on it when it is new, and its KPs. */
    public record Space(String name, List<Data> firstBoard, List<Kp> kps) {}

    /** An RDF file, and who puts it. */
    public record Data(Path file, Identity owner) {}

    /** A KP, with all its arguments to {@code chalk kp} but the URL. Paths are relative to the folder. */
    public record Kp(String name, List<String> arguments) {}

    /** Where the node listens. With no HTTP port, it chooses one. */
    public record Ports(int mqtt, @Nullable Integer http) {
        static final Ports USUAL = new Ports(1883, null);
    }

    /** A bridge, with all its arguments to {@code chalk bridge} but the space's URL and its name there. */
    public record Bridge(String space, String name, List<String> arguments) {}
}
