package org.chalkspace.testing;

import java.nio.file.Path;

/** Finds files of the project, whichever module a test runs in. */
public final class Checkout {
    private Checkout() {}

    public static Path path(String relative) {
        return Path.of(System.getProperty("chalkspace.root", ".."))
                .resolve(relative)
                .toAbsolutePath();
    }
}
