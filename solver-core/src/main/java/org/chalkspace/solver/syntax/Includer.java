package org.chalkspace.solver.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds what {@code #include} asks for, and sees that nothing is read twice. */
final class Includer {
    private static final Pattern LIBRARY_NAME = Pattern.compile("([\\w-][\\w/-]*+)(?:\\.lp)?");

    private final Includes allowed;
    private final Set<Path> realFiles = new HashSet<>();
    private final List<Path> files = new ArrayList<>();
    private final Set<Source> libraries = new HashSet<>();

    Includer(Includes allowed) {
        this.allowed = allowed;
    }

    List<Path> files() {
        return files;
    }

    /** Records a file, and returns whether it is new. */
    boolean isFirstReading(Path file) {
        Path real;
        try {
            real = file.toRealPath();
        } catch (IOException e) {
            // A pipe has no real path.
            real = file.toAbsolutePath();
        }
        return realFiles.add(real) && files.add(file);
    }

    /** The source to read, or nothing if it has been read. */
    Optional<Source> resolve(StatementParser.Include include) {
        if (allowed == Includes.NONE) {
            throw refusal(include, "#include is not allowed here", "");
        }
        boolean mayBeFile = allowed == Includes.FILES
                && !include.library()
                && !libraries.contains(include.span().source());
        try {
            Optional<Path> file = mayBeFile ? findFile(include) : Optional.empty();
            if (file.isPresent()) {
                return isFirstReading(file.get()) ? Optional.of(Source.read(file.get())) : Optional.empty();
            }
            Source library = findLibrary(include.name()).orElseThrow(() -> missing(include, mayBeFile));
            boolean known = libraries.stream().anyMatch(read -> read.name().equals(library.name()));
            return !known && libraries.add(library) ? Optional.of(library) : Optional.empty();
        } catch (AccessDeniedException e) {
            throw refusal(include, "cannot read " + include.name() + ": permission denied", "");
        } catch (IOException | InvalidPathException e) {
            throw refusal(include, "cannot read " + include.name() + ": " + e.getMessage(), "");
        }
    }

    /** Beside the including file, or else in the working directory, where clingo looks too. */
    private static Optional<Path> findFile(StatementParser.Include include) {
        Path name = Path.of(include.name());
        Path beside = include.span()
                .source()
                .file()
                .map(file -> file.resolveSibling(name))
                .orElse(name);
        return Stream.of(beside, name).filter(Files::isRegularFile).findFirst();
    }

    private static Optional<Source> findLibrary(String name) throws IOException {
        Matcher library = LIBRARY_NAME.matcher(name);
        if (!library.matches()) {
            return Optional.empty();
        }
        try (InputStream in = Includer.class.getResourceAsStream("/chalkspace/rules/" + library.group(1) + ".lp")) {
            return in == null
                    ? Optional.empty()
                    : Optional.of(Source.decode("<" + library.group(1) + ">", in.readAllBytes()));
        }
    }

    private static ProgramException missing(StatementParser.Include include, boolean mayBeFile) {
        if (include.name().equals("incmode")) {
            return refusal(include, "multi-shot solving (incmode) is not supported", "");
        }
        if (mayBeFile) {
            return refusal(
                    include,
                    "there is no file or library named " + include.name(),
                    "A file is sought beside the one that includes it, and then in the working directory.");
        }
        String hint = include.library() ? "" : "Files cannot be included here.";
        return refusal(include, "there is no library named " + include.name(), hint);
    }

    private static ProgramException refusal(StatementParser.Include include, String cause, String hint) {
        return new ProgramException(Diagnostic.error(include.span(), cause).withHint(hint));
    }
}
