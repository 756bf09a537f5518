package org.chalkspace.simulations.site;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;

/** An {@code --each NAME=FIRST..LAST}: a text is repeated with each of the numbers in the place of {NAME}. */
public record Repetition(String name, int first, int last) {
    private static final int MOST_COPIES = 10_000;
    private static final Pattern FORM = Pattern.compile("(\\w+)=(\\d{1,9})\\.\\.(\\d{1,9})");

    static List<Repetition> parse(List<String> texts) {
        List<Repetition> all = texts.stream().map(Repetition::parse).toList();
        if (all.stream().map(Repetition::name).distinct().count() < all.size()) {
            throw new RefusedException("each --each needs a name of its own");
        }
        double copies =
                all.stream().mapToDouble(each -> each.last - each.first + 1).reduce(1, (a, b) -> a * b);
        if (copies > MOST_COPIES) {
            throw new RefusedException("--each makes at most " + MOST_COPIES + " copies of a file");
        }
        return all;
    }

    private static Repetition parse(String text) {
        Matcher form = FORM.matcher(text);
        if (!form.matches() || Integer.parseInt(form.group(2)) > Integer.parseInt(form.group(3))) {
            throw new RefusedException("--each takes a name and a range, such as floor=1..10, and not " + text);
        }
        return new Repetition(form.group(1), Integer.parseInt(form.group(2)), Integer.parseInt(form.group(3)));
    }

    Stream<String> copiesOf(Path file, String text) {
        String blank = "{" + name + "}";
        if (!text.contains(blank)) {
            throw new RefusedException(file + ": --each " + name + " has nothing to fill in: there is no " + blank);
        }
        return IntStream.rangeClosed(first, last).mapToObj(number -> text.replace(blank, String.valueOf(number)));
    }
}
