package org.chalkspace.simulations.scenario;

import static java.util.regex.Pattern.CASE_INSENSITIVE;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chalkspace.simulations.site.Line;
import org.chalkspace.simulations.site.Span;

/** Reads the times of a script, and keeps its clock, which only goes forward. */
final class Times {
    /** A number and a unit. */
    static final String AMOUNT = "(\\d{1,9}(?:\\.\\d{1,9})?)\\h*(s|secs?|seconds?|mins?|minutes?|h|hours?|days?)\\b";

    private static final Duration LONGEST_WAIT = Duration.ofDays(31);
    private static final int FIRST_YEAR = 1971;
    private static final int LAST_YEAR = 2200;
    private static final String TIME_OF_DAY = "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d))?";
    private static final Pattern PART = Pattern.compile("\\G\\h*" + AMOUNT + "\\.?", CASE_INSENSITIVE);
    private static final Pattern UNTIL = Pattern.compile("until\\h+" + TIME_OF_DAY, CASE_INSENSITIVE);
    private static final Pattern MOMENT = Pattern.compile(
            "(?<date>\\d{4}-\\d\\d-\\d\\d)(?:T|\\h+)" + TIME_OF_DAY + "\\h*(?<zone>[a-z+-]\\S*)?", CASE_INSENSITIVE);

    private ZonedDateTime start = ZonedDateTime.now(ZoneId.systemDefault()).truncatedTo(ChronoUnit.SECONDS);
    private ZonedDateTime now = start;

    Span span() {
        return new Span(start, now.toInstant());
    }

    static Duration length(Line line, String text) {
        Duration length = Duration.ZERO;
        Matcher part = PART.matcher(text);
        int end = 0;
        while (part.find()) {
            BigDecimal unit =
                    BigDecimal.valueOf(unit(part.group(2)).getDuration().toMillis());
            length = length.plusMillis(
                    new BigDecimal(part.group(1)).multiply(unit).longValue());
            end = part.end();
        }
        if (end == 0 || end < text.length()) {
            throw line.refuse("\"" + text + "\" is not a time such as \"2 seconds\" or \"1 hour 30 minutes\"");
        }
        return length;
    }

    private static ChronoUnit unit(String word) {
        return switch (word.toLowerCase(Locale.ROOT).charAt(0)) {
            case 's' -> ChronoUnit.SECONDS;
            case 'm' -> ChronoUnit.MINUTES;
            case 'h' -> ChronoUnit.HOURS;
            default -> ChronoUnit.DAYS;
        };
    }

    /**
     * Where a wait stops next on its way: at each second of its first minute, since short timers start with the event
     * before it, and then at each minute, when {@code clock/3} changes.
     */
    static Instant nextStop(Instant start, Instant now) {
        ChronoUnit unit = now.isBefore(start.plus(1, ChronoUnit.MINUTES)) ? ChronoUnit.SECONDS : ChronoUnit.MINUTES;
        return now.truncatedTo(unit).plus(1, unit);
    }

    /** Reads what follows {@code wait}, and returns when that ends. */
    ZonedDateTime waitFor(Line line, String text) {
        Matcher until = UNTIL.matcher(text);
        if (until.matches()) {
            LocalDateTime today = now.toLocalDate().atTime(timeOfDay(line, until));
            now = Stream.of(today, today.plusDays(1))
                    .flatMap(time -> instantsOf(time, now.getZone()))
                    .filter(now::isBefore)
                    .findFirst()
                    .orElseThrow();
            return now;
        }
        Duration length = length(line, text);
        if (length.compareTo(LONGEST_WAIT) > 0) {
            throw line.refuse("a wait lasts at most " + LONGEST_WAIT.toDays() + " days; jump further with \"clock\"");
        }
        now = now.plus(length);
        return now;
    }

    /** Reads what follows a {@code clock} that comes before anything has happened. */
    void startAt(Line line, String text) {
        start = moments(line, text).findFirst().orElseThrow();
        now = start;
    }

    /** Reads what follows a later {@code clock}. */
    ZonedDateTime jumpTo(Line line, String text) {
        now = moments(line, text)
                .filter(time -> !time.isBefore(now))
                .findFirst()
                .orElseThrow(() -> line.refuse("the clock cannot go back, and by this line it shows "
                        + now.toLocalDateTime() + "; to start at another time, put \"clock\" first"))
                .withZoneSameInstant(now.getZone());
        return now;
    }

    private Stream<ZonedDateTime> moments(Line line, String text) {
        Matcher moment = MOMENT.matcher(text);
        if (!moment.matches()) {
            throw line.refuse("\"" + text + "\" is not a date and time such as \"2027-03-28 02:30 Europe/Helsinki\"");
        }
        LocalDate date = date(line, moment.group("date"));
        ZoneId zone = Optional.ofNullable(moment.group("zone"))
                .map(name -> zone(line, name))
                .orElse(now.getZone());
        return instantsOf(date.atTime(timeOfDay(line, moment)), zone);
    }

    /** A local time may come twice. One that is left out counts as the moment when the clocks jump. */
    private static Stream<ZonedDateTime> instantsOf(LocalDateTime time, ZoneId zone) {
        if (zone.getRules().getValidOffsets(time).isEmpty()) {
            return Stream.of(zone.getRules().getTransition(time).getInstant().atZone(zone));
        }
        return Stream.of(time.atZone(zone), time.atZone(zone).withLaterOffsetAtOverlap());
    }

    private static LocalDate date(Line line, String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
                throw line.refuse("the year must be from " + FIRST_YEAR + " to " + LAST_YEAR);
            }
            return date;
        } catch (DateTimeException impossible) {
            throw line.refuse("there is no such day as " + text);
        }
    }

    private static LocalTime timeOfDay(Line line, Matcher time) {
        try {
            return LocalTime.of(
                    Integer.parseInt(time.group("hour")),
                    Integer.parseInt(time.group("minute")),
                    time.group("second") == null ? 0 : Integer.parseInt(time.group("second")));
        } catch (DateTimeException impossible) {
            throw line.refuse("a time of day is from 00:00 to 23:59:59");
        }
    }

    private static ZoneId zone(Line line, String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw line.refuse(name + " is not a time zone, such as Europe/Helsinki, UTC or +02:00");
        }
    }
}
