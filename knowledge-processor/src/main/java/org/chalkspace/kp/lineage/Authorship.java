package org.chalkspace.kp.lineage;

import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Whose rule it is, and what it may use.
 *
 * @param rule null for a rule that only carries atoms between the host and a guest, and that proofs leave out
 * @param limit must admit the owner of every source that the rule uses, but is no source itself
 */
public record Authorship(
        Proof.@Nullable Rule rule, @Nullable Source limit) {
    public static final Authorship NONE = new Authorship(null, null);

    public static Authorship of(Statement statement, @Nullable Source author, @Nullable Source limit) {
        Span span = statement.span();
        String text = span.text().isBlank() ? statement.toString() : span.text();
        return new Authorship(new Proof.Rule(text, placeOf(statement), author), limit);
    }

    /** The statement's file and line. */
    public static String placeOf(Statement statement) {
        Span span = statement.span();
        return span.source().name() + (span.isKnown() ? ":" + span.line() : "");
    }

    /** What the rule adds to the basis of each derivation that uses it. */
    Basis basis() {
        return rule == null || rule.author() == null ? Basis.EMPTY : Basis.of(rule.author());
    }

    boolean allows(Basis premises) {
        return limit == null || premises.isAdmittedBy(limit);
    }
}
