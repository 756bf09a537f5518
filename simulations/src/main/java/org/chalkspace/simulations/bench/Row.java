package org.chalkspace.simulations.bench;

import java.util.Locale;

/** One line of the table. A cell that does not apply is empty. */
public record Row(String measure, String ours, String against, String ratio, String target, Verdict verdict) {

    /** How a row stands to its target. */
    public enum Verdict {
        /** There is no target. */
        REPORTED,
        PASS,
        MISS,

        /** A peer or an input is missing. */
        SKIPPED,

        /** A process ended or did not answer. */
        FAILED,

        /** The answers differ. */
        WRONG;

        @Override
        public String toString() {
            return this == REPORTED ? "" : name().toLowerCase(Locale.ROOT);
        }
    }

    static Row of(String measure, String ours) {
        return new Row(measure, ours, "", "", "", Verdict.REPORTED);
    }

    /** A row with a reason in place of figures. */
    static Row without(String measure, String reason, Verdict verdict) {
        return new Row(measure, reason, "", "", "", verdict);
    }

    Row against(String peer, String times) {
        return new Row(measure, ours, peer, times, target, verdict);
    }

    Row target(String wanted, boolean met) {
        return new Row(measure, ours, against, ratio, wanted, met ? Verdict.PASS : Verdict.MISS);
    }

    Row skipped(String reason) {
        return new Row(measure, ours, reason, ratio, target, Verdict.SKIPPED);
    }
}
