package org.chalkspace.kp.ruleset;

import java.time.Instant;
import java.util.Set;
import org.chalkspace.protocol.Party;
import org.chalkspace.solver.syntax.Program;
import org.jspecify.annotations.Nullable;

/** What a board has under one name. */
public sealed interface RuleSet {
    RuleSetName name();

    /**
     * A whole set, whose hash is right. Its rules are a stranger's, and are not known to be safe.
     *
     * @param owner the owner of its assertions, with the tags that it had when it published
     * @param hash the SHA-256 of the rules and the allow list, in hex
     * @param allow the owners and tags, as this space calls them, whose facts the rules may use; null for all
     * @param program each statement's span gives the file and line that it was published from
     */
    record Published(
            RuleSetName name,
            Party owner,
            Instant time,
            String hash,
            @Nullable Set<String> allow,
            Program program) implements RuleSet {}

    /** Triples that are not a whole, unaltered set. */
    record Malformed(RuleSetName name, Party owner, String reason) implements RuleSet {}

    /** Nothing: the set was withdrawn, or never published. */
    record Absent(RuleSetName name) implements RuleSet {}
}
