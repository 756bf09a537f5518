package org.chalkspace.kp.ruleset;

import java.util.Comparator;
import java.util.regex.Pattern;
import org.chalkspace.protocol.RefusedException;

/** {@code OWNER/SET}. The constructor throws {@link RefusedException} if a set cannot have that name. */
public record RuleSetName(String owner, String set) implements Comparable<RuleSetName> {
    private static final Pattern SET = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.-]{0,99}");
    private static final Comparator<RuleSetName> ORDER =
            Comparator.comparing(RuleSetName::owner).thenComparing(RuleSetName::set);

    public RuleSetName {
        requireSetName(set);
    }

    /** Reads {@code OWNER/SET}. */
    public static RuleSetName parse(String text) {
        int slash = text.lastIndexOf('/');
        if (slash < 1) {
            throw new RefusedException(
                    "\"" + text + "\" does not name a rule set: write OWNER/SET, as in alice/lights");
        }
        return new RuleSetName(text.substring(0, slash), text.substring(slash + 1));
    }

    /** The name that a file suggests for its set: its own, without the extension, if that will do. */
    public static String suggestedBy(String file) {
        String stem = file.substring(file.lastIndexOf('/') + 1).replaceFirst("\\.[^.]*$", "");
        return isSetName(stem) ? stem : "rules";
    }

    /** Whether the text can follow the slash. */
    static boolean isSetName(String text) {
        return SET.matcher(text).matches();
    }

    static void requireSetName(String text) {
        if (!isSetName(text)) {
            throw new RefusedException(
                    "\"" + text + "\" cannot be the name of a rule set: use up to 100 letters, digits"
                            + " and underscores, with dots and hyphens after the first");
        }
    }

    @Override
    public int compareTo(RuleSetName other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return owner + "/" + set;
    }
}
