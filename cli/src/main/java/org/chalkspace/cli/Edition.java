package org.chalkspace.cli;

import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.RefusedException;

/** What this installation holds. The package for KPs leaves out the node, and the commands that need its code. */
enum Edition {
    FULL,
    KP_ONLY;

    private static final Set<String> NEED_THE_NODE =
            Set.of("init", "sim", "up", "serve", "console", "query", "link", "backup", "restore", "bench", "stress");

    static Edition installed() {
        return Edition.class.getResource("/org/chalkspace/broker/Node.class") == null ? KP_ONLY : FULL;
    }

    boolean lacks(String command) {
        return this == KP_ONLY && NEED_THE_NODE.contains(command);
    }

    List<String> commands() {
        return Commands.NAMES.stream().filter(name -> !lacks(name)).toList();
    }

    /** The lines that end the help text. */
    String[] footer() {
        List<String> absent = Commands.NAMES.stream().filter(this::lacks).toList();
        return absent.isEmpty()
                ? new String[0]
                : new String[] {"", "This is the package for KPs. The full one adds: " + String.join(", ", absent) + "."
                };
    }

    /** For a form of a command that needs the node's code, though its other forms do not. */
    static void requireFull(String form) {
        if (installed() != FULL) {
            throw new RefusedException(refusal(form));
        }
    }

    static String refusal(String command) {
        return "\"" + command + "\" is not in this package, which has only what a KP needs;"
                + " install the full tarball or the Debian package";
    }
}
