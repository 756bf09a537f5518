package org.chalkspace.cli.csv;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chalkspace.solver.syntax.Diagnostic;

/** Guesses whether a table's first row names its columns. A wrong yes loses a row, so doubt means no. */
final class Header {
    private static final int SAMPLE_ROWS = 200;
    private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");
    private static final Pattern ADDRESS = Pattern.compile("[^@\\s]++@[^@\\s]++|https?://\\S++");
    private static final Pattern NO_READING =
            Pattern.compile("(?i)[-?]++|#?n/?a|nan|null|nil|none|missing|unknown|unavailable");

    /** Names that are seldom data, and those like {@code room_id}, {@code First Name} and {@code zipCode}. */
    private static final Pattern SURE_NAME = Pattern.compile(
            "(?i:id|name|(first|last|full|user|sur)name|e-?mail|description|nimi|namn|naam|nom|nombre|nome)"
                    + "|\\p{L}++[ _.-](?i:id|name|type|code|number|date|address|status)"
                    + "|\\p{Ll}++(Id|ID|Name|Type|Code|Number|Date|Address|Status)");

    private static final Set<String> USUAL_NAMES = Set.of("""
            from to source target origin destination start end parent child subject predicate object
            key value type kind class category label title code status state tag tags note notes comment
            person user owner member employee manager customer author student teacher role team group department
            room floor building location place address street city country region language
            device sensor product item task activity course skill color colour unit date day time url
            """.split("\\s+"));

    private final Row first;
    private final List<Row> below;

    Header(List<Row> rows) {
        first = rows.get(0);
        below = rows.subList(1, Math.min(rows.size(), SAMPLE_ROWS));
    }

    /** Like {@link #isLikely}, and tells of a guess that could be wrong. */
    boolean guess(Consumer<Diagnostic> notes) {
        boolean likely = isLikely();
        if (likely) {
            notes.accept(
                    Diagnostic.note(first.span(), "this row is taken for a header; --csv-header yes or no settles it"));
        } else if (namesTypedColumn() || hasUsualNames() || (isAllText() && !recurs())) {
            notes.accept(Diagnostic.note(
                    first.span(), "this row is taken for data; if it is a header, give --csv-header yes"));
        }
        return likely;
    }

    boolean isLikely() {
        if (!isAllText()) {
            return hasOnlyYears() && hasUsualNames() && !recurs();
        }
        return namesTypedColumn() || (!recurs() && (hasUsualNames() || differsInForm()));
    }

    private boolean isAllText() {
        return first.cells().stream().noneMatch(Cells::isTyped);
    }

    private boolean hasOnlyYears() {
        return first.cells().stream().filter(Cells::isTyped).allMatch(YEAR.asMatchPredicate());
    }

    private IntStream columnsWithText() {
        return IntStream.range(0, first.cells().size())
                .filter(column -> !first.cell(column).isEmpty() && !Cells.isTyped(first.cell(column)));
    }

    /** Whether it has a name above a column of mostly numbers, dates or truth values. */
    private boolean namesTypedColumn() {
        return columnsWithText().filter(column -> !standsForAValue(column)).anyMatch(column -> {
            List<String> cells = filledBelow(column);
            long typed = cells.stream().filter(Cells::isTyped).count();
            return typed > 0 && typed * 2 >= cells.size();
        });
    }

    /** Files that were joined repeat their whole header, which does not make it data. */
    private boolean standsForAValue(int column) {
        String text = first.cell(column);
        return NO_READING.matcher(text).matches()
                || below.stream()
                        .anyMatch(row ->
                                row.cell(column).equals(text) && !row.cells().equals(first.cells()));
    }

    /** One usual word among others may well be data, as in {@code key,brass} or {@code alice,name,Alice}. */
    private boolean hasUsualNames() {
        List<String> texts = columnsWithText().mapToObj(first::cell).toList();
        Predicate<String> sure = SURE_NAME.asMatchPredicate();
        long usual = texts.stream()
                .filter(sure.or(text -> USUAL_NAMES.contains(text.toLowerCase(Locale.ROOT))))
                .count();
        return usual * 2 > texts.size()
                || (usual * 2 == texts.size() && texts.stream().anyMatch(sure))
                || sure.test(first.cell(0));
    }

    /** Whether it stands above a column of addresses, or differs from each of several columns in its capital. */
    private boolean differsInForm() {
        return columnsWithText().anyMatch(column -> isOddOneOut(column, ADDRESS.asMatchPredicate()))
                || (first.filled() > 1
                        && columnsWithText()
                                .allMatch(column -> isOddOneOut(column, Header::hasCapital)
                                        || isOddOneOut(column, text -> !hasCapital(text))));
    }

    private boolean isOddOneOut(int column, Predicate<String> form) {
        List<String> cells = filledBelow(column);
        return cells.size() > 1
                && cells.stream().allMatch(form)
                && !form.test(first.cell(column))
                && !standsForAValue(column);
    }

    private static boolean hasCapital(String text) {
        return Character.isUpperCase(text.codePointAt(0));
    }

    /** Whether some of its text comes again, as a value does and a column's name seldom does. */
    private boolean recurs() {
        Set<String> own = Set.copyOf(first.cells());
        return below.stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> !cell.isEmpty() && own.contains(cell));
    }

    private List<String> filledBelow(int column) {
        return below.stream()
                .map(row -> row.cell(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
    }
}
