package org.chalkspace.protocol;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a KP says of itself. Members see its state and steps, and the notices that are addressed to them.
 *
 * @param rules the text of each rule file, by its name
 * @param settledAt the newest version that the KP was told and has nothing left to do for, or {@link #BUSY}
 */
public record KpReport(
        String state,
        List<String> problems,
        Steps steps,
        Map<String, String> rules,
        List<Notice> notices,
        long settledAt) {
    public static final long BUSY = -1;

    public KpReport {
        problems = List.copyOf(problems);
        rules = Map.copyOf(rules);
        notices = List.copyOf(notices);
    }

    public KpReport(String state, List<String> problems, Steps steps, Map<String, String> rules, List<Notice> notices) {
        this(state, problems, steps, rules, notices, BUSY);
    }

    @Internal
    public KpReport withProgress(Steps newSteps, long newSettledAt) {
        return new KpReport(state, problems, newSteps, rules, notices, newSettledAt);
    }

    /** Its problems, and its notices for the party with this name. */
    public List<String> problemsFor(String name) {
        Stream<String> own =
                notices.stream().filter(notice -> notice.to().equals(name)).map(Notice::text);
        return Stream.concat(problems.stream(), own).distinct().toList();
    }

    /** How many steps a KP has taken, how many of them were stale, and how long they took. */
    public record Steps(long count, long stale, Duration last, Duration total) {
        public static final Steps NONE = new Steps(0, 0, Duration.ZERO, Duration.ZERO);
    }

    /** A message for the party with this name, such as why its rules are in quarantine. */
    public record Notice(String to, String text) {}
}
