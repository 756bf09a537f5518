package org.chalkspace.simulations.site;

import java.util.List;
import java.util.function.Consumer;

/**
 * How to start {@code chalk}.
 *
 * @param command to which a subcommand and its arguments are added. It must work from any folder, and its process must
 *     end when its standard input closes: that is how children end with a parent that was killed.
 * @param log takes each line that a child prints on its standard error, from any thread
 */
public record Launcher(List<String> command, Consumer<String> log) {
    public Launcher {
        command = List.copyOf(command);
    }
}
