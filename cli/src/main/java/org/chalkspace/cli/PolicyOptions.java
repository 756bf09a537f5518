package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.KnowledgeProcessor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code chalk kp} that say which facts and which foreign rules it uses. */
final class PolicyOptions {
    @Option(
            names = "--policy",
            paramLabel = "FILE",
            description = "A policy in ASP, read again when it changes; or a published OWNER/SET.")
    private List<Path> policy = new ArrayList<>();

    @Option(names = "--import", paramLabel = "OWNER/SET", split = ",", description = "Also run this foreign set.")
    private List<String> imports = new ArrayList<>();

    @Option(
            names = "--accept",
            paramLabel = "PRED",
            description = "A predicate of the KP's that foreign rules may derive, or an <IRI> that they may write.")
    private List<String> accepted = new ArrayList<>();

    @Option(
            names = "--allow",
            paramLabel = "NAME",
            split = ",",
            description = "Limit the KP's own rules to facts with these owners or tags.")
    private @Nullable List<String> allow;

    @Option(
            names = "--guest-atoms",
            paramLabel = "N",
            description = "How many ground instances each foreign set may have (default: 100000).")
    private @Nullable Long guestAtoms;

    @Option(
            names = "--guest-time",
            paramLabel = "SECONDS",
            description = "How long each foreign set may work in a step (default: 2).")
    private @Nullable Double guestTime;

    KnowledgeProcessor.Builder configure(KnowledgeProcessor.Builder kp) throws IOException {
        Optional<String> published = publishedSet(policy);
        if (published.isPresent()) {
            kp.policyPublished(published.get());
        } else if (!policy.isEmpty()) {
            kp.policyFiles(policy);
        }
        imports.forEach(kp::importSet);
        accepted.forEach(kp::accept);
        if (allow != null) {
            kp.allow(Set.copyOf(allow));
        }
        if (guestAtoms != null) {
            kp.guestInstances(guestAtoms);
        }
        if (guestTime != null) {
            kp.guestTime(KpCommand.seconds(guestTime));
        }
        return kp;
    }

    /** The set that stands in place of files. A mistyped file name must be an error, and not a set to wait for. */
    static Optional<String> publishedSet(List<Path> paths) {
        return paths.stream()
                .filter(path -> paths.size() == 1 && !Files.exists(path))
                .filter(path -> path.toString().matches("[^./\\\\][^/\\\\]*[/\\\\][^/\\\\]+(?<!(?i)\\.lp)"))
                .map(path -> path.getName(0) + "/" + path.getName(1))
                .findFirst();
    }
}
