package org.chalkspace.kp.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;

/** An MQTT topic filter. */
record Filter(List<String> levels) {
    private static final String ONE = "+";
    private static final String REST = "#";
    private static final int LONGEST_TOPIC_BYTES = 65_000;

    static Filter parse(String text) {
        List<String> levels = levelsOf(text);
        for (int i = 0; i < levels.size(); i++) {
            String level = levels.get(i);
            boolean wild = level.equals(ONE) || (level.equals(REST) && i == levels.size() - 1);
            if (!wild && (level.contains(ONE) || level.contains(REST))) {
                throw refusal(text, "+ stands alone in its level, and # alone in the last one");
            }
        }
        if (!isPlainTopic(text.replaceAll("[+#]", "_"))) {
            throw refusal(text, "it is empty, too long, or has a control character");
        }
        if (text.startsWith("$share/")) {
            throw refusal(text, "a shared subscription would hide messages from the bridge");
        }
        return new Filter(levels);
    }

    private static RefusedException refusal(String text, String cause) {
        return new RefusedException(Term.Literal.of(text) + " cannot be a topic filter: " + cause);
    }

    static List<String> levelsOf(String topic) {
        return List.of(topic.split("/", -1));
    }

    /** Whether one may publish there. A broker ends the connection of a client that tries any other topic. */
    static boolean isPlainTopic(String topic) {
        return !topic.isEmpty()
                && topic.getBytes(UTF_8).length <= LONGEST_TOPIC_BYTES
                && topic.codePoints().noneMatch(Filter::isBarred);
    }

    private static boolean isBarred(int c) {
        boolean noncharacter = (c & 0xFFFE) == 0xFFFE || (c >= 0xFDD0 && c <= 0xFDEF);
        return c == '+'
                || c == '#'
                || noncharacter
                || Character.isISOControl(c)
                || Character.getType(c) == Character.SURROGATE;
    }

    /**
     * Filters that match all that the given ones do, and no topic twice. A broker may send a message once for each
     * subscription that it matches, and nothing would tell those copies from two presses of a button.
     */
    static List<Filter> disjointCover(Collection<Filter> filters) {
        List<Filter> cover = new ArrayList<>();
        for (Filter filter : filters) {
            Filter grown = filter;
            for (Optional<Filter> met = grown.meetAmong(cover); met.isPresent(); met = grown.meetAmong(cover)) {
                cover.remove(met.get());
                grown = grown.joinedWith(met.get());
            }
            cover.add(grown);
        }
        return cover;
    }

    private Optional<Filter> meetAmong(List<Filter> others) {
        return others.stream().filter(this::overlaps).findFirst();
    }

    boolean matches(List<String> topic) {
        return overlaps(new Filter(topic));
    }

    /** Whether some topic matches both. */
    boolean overlaps(Filter other) {
        // A leading wildcard does not match the broker's own topics, such as $SYS.
        if (level(0).startsWith("$") != other.level(0).startsWith("$")) {
            return false;
        }
        for (int i = 0; i < levels.size() || i < other.levels.size(); i++) {
            if (endsOpenAt(i) || other.endsOpenAt(i)) {
                return true;
            }
            if (i >= levels.size() || i >= other.levels.size()) {
                return false;
            }
            if (!level(i).equals(other.level(i))
                    && !level(i).equals(ONE)
                    && !other.level(i).equals(ONE)) {
                return false;
            }
        }
        return true;
    }

    /** The narrowest filter that matches all that two overlapping ones do. */
    private Filter joinedWith(Filter other) {
        List<String> joined = new ArrayList<>();
        for (int i = 0; i < levels.size() || i < other.levels.size(); i++) {
            if (endsOpenAt(i) || other.endsOpenAt(i)) {
                joined.add(REST);
                break;
            }
            joined.add(level(i).equals(other.level(i)) ? level(i) : ONE);
        }
        return new Filter(joined);
    }

    /** The filter for this subtopic of each topic that matches. */
    Filter below(String subtopic) {
        return endsOpenAt(levels.size() - 1) ? this : new Filter(levelsOf(this + "/" + subtopic));
    }

    /** The leading parts that have no wildcard. */
    List<Filter> stems() {
        List<Filter> stems = new ArrayList<>();
        for (int i = 0; i < levels.size() - 1 && !level(i).equals(ONE); i++) {
            stems.add(new Filter(levels.subList(0, i + 1)));
        }
        return stems;
    }

    private boolean endsOpenAt(int index) {
        return index < levels.size() && level(index).equals(REST);
    }

    private String level(int index) {
        return levels.get(index);
    }

    @Override
    public String toString() {
        return String.join("/", levels);
    }
}
