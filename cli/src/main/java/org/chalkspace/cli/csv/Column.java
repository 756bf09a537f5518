package org.chalkspace.cli.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.term.Arithmetic;
import org.jspecify.annotations.Nullable;

/** A column of data, whose numbers all have one decimal mark. */
final class Column {
    private static final int LONGEST_QUOTATION = 40;
    private static final Pattern LOCAL_DATE =
            Pattern.compile("\\d\\d?(/\\d\\d?/(\\d\\d)?|[-. ](\\d\\d?|\\p{L}{3,9})[-. ]\\d\\d)\\d\\d( .*)?");
    private static final Pattern SIGNED = Pattern.compile("[-\u2212]\\d[\\d.,]*+|\\+\\d{1,6}[.,]\\d{1,6}");
    private static final String NAME_THE_MARK = "Give --csv-decimal point or --csv-decimal comma.";

    private final List<Row> rows;
    private final int index;
    private final char separator;

    /** Whether a negative number or a fraction shows that a plus is a sign here, and starts no telephone number. */
    private final boolean signed;

    private final Optional<Row> withPoint;
    private final Optional<Row> withComma;

    Column(List<Row> rows, int index, char separator) {
        this.rows = rows;
        this.index = index;
        this.separator = separator;
        signed = rows.stream().anyMatch(row -> SIGNED.matcher(row.cell(index)).matches());
        withPoint = firstWith(DecimalMark.POINT::isProvedBy);
        withComma = firstWith(DecimalMark.COMMA::isProvedBy);
    }

    boolean proves(DecimalMark mark) {
        return (mark == DecimalMark.POINT ? withPoint : withComma).isPresent();
    }

    /**
     * The mark that its numbers have.
     *
     * @param elsewhere the one mark that the file's numbers prove, if there is one
     * @throws ProgramException if it has both, or a number that could have either
     */
    DecimalMark guessMark(@Nullable DecimalMark elsewhere, Consumer<Diagnostic> notes) {
        if (withPoint.isPresent() && withComma.isPresent()) {
            throw refusal(
                    withComma.get(),
                    "has a decimal comma, but line " + withPoint.get().span().line() + " has a decimal point");
        }
        if (withComma.isPresent()) {
            if (separator == ',') {
                notes.accept(Diagnostic.note(
                                withComma.get().span(), describe(withComma.get()) + " is read with a decimal comma")
                        .withHint("With --csv-decimal point it stays text."));
            }
            return DecimalMark.COMMA;
        }
        if (withPoint.isPresent()) {
            return DecimalMark.POINT;
        }
        if (elsewhere == DecimalMark.POINT || (elsewhere != null && separator != ',')) {
            return elsewhere;
        }
        // Where the decimal mark is a comma, spreadsheets separate by semicolons.
        boolean pointIsPlain = elsewhere == null && separator != ';';
        Optional<Row> doubtful =
                firstWith(cell -> DecimalMark.isAmbiguous(cell) && (!pointIsPlain || cell.contains(",")));
        if (doubtful.isPresent()) {
            throw refusal(doubtful.get(), "may have a decimal mark or a mark between thousands");
        }
        return DecimalMark.POINT;
    }

    /** Its values, from the top down. */
    List<Value> read(DecimalMark mark, Consumer<Diagnostic> notes) {
        List<Value> values = new ArrayList<>(rows.size());
        List<Row> texts = new ArrayList<>();
        int numbers = 0;
        for (Row row : rows) {
            Value value = Cells.value(cell(row), mark, separator);
            values.add(value);
            if (Arithmetic.isNumber(value)) {
                numbers++;
            } else if (!row.cell(index).isEmpty()) {
                texts.add(row);
            }
        }
        if (!texts.isEmpty()
                && (numbers >= texts.size() || Cells.isAmount(texts.get(0).cell(index)))) {
            String others = texts.size() == 1 ? "" : ", like " + (texts.size() - 1) + " more below it";
            boolean hasConstant = values.stream().anyMatch(Value.Function.class::isInstance);
            notes.accept(Diagnostic.warning(
                            texts.get(0).span(),
                            describe(texts.get(0)) + " is read as text and not as a number" + others)
                    .withHint(hasConstant ? "A word in lower case is a constant, and greater than every number." : ""));
        }
        firstWith(LOCAL_DATE.asMatchPredicate())
                .ifPresent(row -> notes.accept(Diagnostic.warning(
                                row.span(), describe(row) + " is read as text, which does not sort as dates do")
                        .withHint("Save dates as 2024-01-31.")));
        return values;
    }

    private String cell(Row row) {
        String cell = row.cell(index);
        return signed && cell.startsWith("+") && DecimalMark.isNumber(cell.substring(1)) ? cell.substring(1) : cell;
    }

    private Optional<Row> firstWith(Predicate<String> test) {
        return rows.stream().filter(row -> test.test(cell(row).strip())).findFirst();
    }

    private ProgramException refusal(Row row, String cause) {
        return new ProgramException(
                Diagnostic.error(row.span(), describe(row) + " " + cause).withHint(NAME_THE_MARK));
    }

    private String describe(Row row) {
        String cell = row.cell(index).replaceAll("\\p{Cc}", " ");
        String start = cell.length() > LONGEST_QUOTATION ? cell.substring(0, LONGEST_QUOTATION) + "..." : cell;
        return "\"" + start + "\" in column " + (index + 1);
    }
}
