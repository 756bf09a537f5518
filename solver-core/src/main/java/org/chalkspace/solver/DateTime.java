package org.chalkspace.solver;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An {@code xsd:dateTime}, with its canonical text. One without a time zone is ordered as if it were in UTC. */
record DateTime(Instant instant, String text) {
    private static final String DATATYPE = "http://www.w3.org/2001/XMLSchema#dateTime";
    private static final Pattern SYNTAX = Pattern.compile(
            "(-?\\d{4,9})-(\\d\\d)-(\\d\\d)T(\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?)0*(Z|[+-]\\d\\d:\\d\\d)?");

    /** Reads the arguments of {@code lit}; returns null unless they are a well-formed date and time. */
    static @Nullable DateTime ofArguments(List<? extends Value> arguments) {
        return arguments.size() == 2
                        && arguments.get(0) instanceof Value.Str text
                        && arguments.get(1) instanceof Value.Iri type
                        && type.iri().equals(DATATYPE)
                ? parse(text.text())
                : null;
    }

    private static @Nullable DateTime parse(String text) {
        Matcher parts = SYNTAX.matcher(text.strip());
        if (!parts.matches()) {
            return null;
        }
        try {
            String zone = parts.group(5);
            Instant instant = local(parts).toInstant(zone == null ? ZoneOffset.UTC : ZoneOffset.of(zone));
            String utc = DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
            return new DateTime(instant, utc.replace("+", "") + (zone == null ? "" : "Z"));
        } catch (DateTimeException noSuchTime) {
            return null;
        }
    }

    private static LocalDateTime local(Matcher parts) {
        LocalDate date = LocalDate.of(
                Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)), Integer.parseInt(parts.group(3)));
        String time = parts.group(4);
        return time.matches("24:00:00(\\.0+)?") ? date.plusDays(1).atStartOfDay() : date.atTime(LocalTime.parse(time));
    }
}
