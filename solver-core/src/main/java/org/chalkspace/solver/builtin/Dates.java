package org.chalkspace.solver.builtin;

import static org.chalkspace.solver.builtin.BuiltIns.function;
import static org.chalkspace.solver.builtin.BuiltIns.integer;
import static org.chalkspace.solver.builtin.BuiltIns.integers;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;

/**
 * Sources about moments. A moment is POSIX seconds, or the text of a date or of a date and time, plain or as a literal.
 * One without an offset is read in the call's zone, or else in UTC.
 */
final class Dates {
    private static final Value DATE_TIME = new Value.Iri("http://www.w3.org/2001/XMLSchema#dateTime");
    private static final String MOMENT = "a moment: POSIX seconds, a date such as \"2026-03-29\", or an xsd:dateTime";
    private static final int LAST_YEAR = 9999;
    private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(1_000_000_000_000L);
    private static final int NANO_DIGITS = 9;
    private static final Pattern DURATION = Pattern.compile("(-?)P(?=.)([^T]*)(T.+)?");
    private static final DateTimeFormatter SYNTAX = new DateTimeFormatterBuilder()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .optionalEnd()
            .optionalStart()
            .appendOffsetId()
            .optionalEnd()
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Dates() {}

    static List<ExternalSource> sources() {
        return List.of(
                inZone("date", 3, time -> integers(time.getYear(), time.getMonthValue(), time.getDayOfMonth())),
                inZone("time", 3, time -> integers(time.getHour(), time.getMinute(), time.getSecond())),
                inZone("weekday", 1, time -> integers(time.getDayOfWeek().getValue())),
                function(
                        "seconds",
                        1,
                        1,
                        given ->
                                List.of(seconds(moment(given, 0, ZoneOffset.UTC).toInstant()))),
                function("dateTime", 1, 1, given -> literal(moment(given, 0, ZoneOffset.UTC))),
                function("moment", 7, 1, Dates::fromFields),
                function("addDuration", 3, 1, Dates::add),
                function("daysBetween", 3, 1, Dates::daysBetween));
    }

    /** The calendar's limits bound every field. */
    private static ExternalSource inZone(String name, int outputs, Function<ZonedDateTime, List<Value>> fields) {
        return function(name, 2, outputs, given -> fields.apply(moment(given, 0, zone(given, 1))))
                .with("finitedomain");
    }

    private static ZoneId zone(List<Value> inputs, int input) {
        try {
            return ZoneId.of(Strings.text(inputs, input));
        } catch (DateTimeException unknown) {
            throw new BuiltIns.Undefined("a time zone such as \"Europe/Helsinki\", \"UTC\" or \"+02:00\"");
        }
    }

    private static ZonedDateTime moment(List<Value> inputs, int input, ZoneId zone) {
        Value value = inputs.get(input);
        try {
            return inCalendar(
                    value instanceof Value.Int || value instanceof Value.Decimal
                            ? instant(BuiltIns.number(value, MOMENT)).atZone(zone)
                            : parse(Strings.text(inputs, input).strip(), zone));
        } catch (DateTimeException malformed) {
            throw new BuiltIns.Undefined(MOMENT);
        }
    }

    private static Instant instant(BigDecimal seconds) {
        if (seconds.abs().compareTo(MOST_SECONDS) > 0) {
            throw outsideCalendar();
        }
        BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
        return Instant.ofEpochSecond(
                whole.longValue(),
                seconds.subtract(whole).movePointRight(NANO_DIGITS).longValue());
    }

    private static ZonedDateTime parse(String text, ZoneId zone) {
        TemporalAccessor parsed = SYNTAX.parse(text);
        LocalTime time = Objects.requireNonNullElse(parsed.query(TemporalQueries.localTime()), LocalTime.MIDNIGHT);
        ZoneId written = Objects.requireNonNullElse(parsed.query(TemporalQueries.offset()), zone);
        return LocalDate.from(parsed).atTime(time).atZone(written).withZoneSameInstant(zone);
    }

    private static ZonedDateTime inCalendar(ZonedDateTime time) {
        if (time.getYear() < 1 || time.getYear() > LAST_YEAR) {
            throw outsideCalendar();
        }
        return time;
    }

    private static BuiltIns.Undefined outsideCalendar() {
        return new BuiltIns.Undefined("and makes only moments of the years 1 to " + LAST_YEAR);
    }

    private static Value seconds(Instant instant) {
        return Value.number(
                BigDecimal.valueOf(instant.getEpochSecond()).add(BigDecimal.valueOf(instant.getNano(), NANO_DIGITS)));
    }

    private static List<Value> literal(ZonedDateTime time) {
        String text =
                inCalendar(time.withZoneSameInstant(ZoneOffset.UTC)).toInstant().toString();
        return List.of(new Value.Function("lit", new Value.Str(text), DATE_TIME));
    }

    private static List<Value> fromFields(List<Value> inputs) {
        String expected = "a year, month, day, hour, minute and second that exist";
        int[] field = inputs.subList(0, 6).stream()
                .mapToInt(value -> integer(value, 0, LAST_YEAR, expected))
                .toArray();
        try {
            return literal(LocalDateTime.of(field[0], field[1], field[2], field[3], field[4], field[5])
                    .atZone(zone(inputs, 6)));
        } catch (DateTimeException impossible) {
            throw new BuiltIns.Undefined(expected);
        }
    }

    /** Years, months and days follow the zone's calendar; hours, minutes and seconds are elapsed time. */
    private static List<Value> add(List<Value> inputs) {
        ZonedDateTime start = moment(inputs, 0, zone(inputs, 2));
        Matcher parts = DURATION.matcher(Strings.text(inputs, 1));
        try {
            if (parts.matches()) {
                Period days = parts.group(2).isEmpty() ? Period.ZERO : Period.parse("P" + parts.group(2));
                Duration hours = parts.group(3) == null ? Duration.ZERO : Duration.parse("P" + parts.group(3));
                return literal(
                        parts.group(1).isEmpty()
                                ? start.plus(days).plus(hours)
                                : start.minus(days).minus(hours));
            }
        } catch (DateTimeException | ArithmeticException malformed) {
            // It is no better than a text that does not match.
        }
        throw new BuiltIns.Undefined("a duration such as \"P1M\", \"PT90M\" or \"-P2DT3H\"");
    }

    private static List<Value> daysBetween(List<Value> inputs) {
        ZoneId zone = zone(inputs, 2);
        return integers(ChronoUnit.DAYS.between(
                moment(inputs, 0, zone).toLocalDate(), moment(inputs, 1, zone).toLocalDate()));
    }
}
