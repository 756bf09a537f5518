package org.chalkspace.kp.check.behaviour;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;

/** The values to try for a variable of each sort. */
final class Samples {
    /** A count is given enough things to pass its bound, up to this many. */
    private static final int MOST_COUNTED = 12;

    private static final Pattern THING = Pattern.compile("(" + Witness.NAMESPACE + "[a-z]+)([1-9]\\d?)");
    private static final Value TRUE = new Value.Function("true");
    private static final Value FALSE = new Value.Function("false");

    private final Sorts sorts;
    private final Edges edges;
    private final int things;
    private final Map<Sort, List<Value>> values = new HashMap<>();

    Samples(Sorts sorts, int things) {
        this.sorts = sorts;
        this.edges = new Edges(sorts.equations());
        this.things = things;
    }

    List<Value> of(Sort sort) {
        return values.computeIfAbsent(sort.root(), this::draw);
    }

    static boolean isMadeUp(Value value) {
        return value instanceof Value.Iri iri && iri.iri().startsWith(Witness.NAMESPACE);
    }

    /** The made-up thing whose number is one less than this one's, if there is one. */
    static Optional<Value> previous(Value value) {
        Matcher thing = THING.matcher(value instanceof Value.Iri iri ? iri.iri() : "");
        return thing.matches() && !thing.group(2).equals("1")
                ? Optional.of(new Value.Iri(thing.group(1) + (Integer.parseInt(thing.group(2)) - 1)))
                : Optional.empty();
    }

    private List<Value> draw(Sort sort) {
        Set<Value> drawn = new TreeSet<>(sort.constants());
        drawn.addAll(numbers(sort));
        for (Value constant : sort.constants()) {
            if (constant.equals(TRUE) || constant.equals(FALSE)) {
                drawn.addAll(List.of(TRUE, FALSE));
            } else if (constant instanceof Value.Str) {
                drawn.add(new Value.Str("something else"));
            } else if (constant instanceof Value.Function literal
                    && literal.name().equals("lit")) {
                drawn.addAll(neighbours(literal));
            }
        }
        if (drawn.isEmpty() || sort.has(Sort.Use.SUBJECT) || drawn.stream().anyMatch(Value.Iri.class::isInstance)) {
            IntStream.rangeClosed(1, thingsOf(sort))
                    .forEach(number -> drawn.add(new Value.Iri(Witness.NAMESPACE + sort.name() + number)));
        }
        return List.copyOf(drawn);
    }

    /** Each edge, the whole numbers on either side of it, and a number between two edges that have no whole one. */
    private List<Value> numbers(Sort sort) {
        boolean ordered = sort.has(Sort.Use.ORDER) || sort.has(Sort.Use.ARITHMETIC);
        List<BigDecimal> points = edges.of(sort);
        if (points.isEmpty() && ordered && sort.constants().isEmpty() && !sort.has(Sort.Use.SUBJECT)) {
            points = List.of(BigDecimal.ZERO);
        }
        List<BigDecimal> numbers = new ArrayList<>(points);
        for (int i = 0; i < points.size(); i++) {
            BigDecimal edge = points.get(i);
            BigDecimal above = edge.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE);
            numbers.add(above);
            if (ordered) {
                numbers.add(edge.setScale(0, RoundingMode.CEILING).subtract(BigDecimal.ONE));
                if (i + 1 < points.size() && above.compareTo(points.get(i + 1)) >= 0) {
                    numbers.add(edge.add(points.get(i + 1)).multiply(new BigDecimal("0.5")));
                }
            }
        }
        return numbers.stream().map(Value::number).toList();
    }

    /** The seconds before and after an instant. Other literals have none. */
    private static List<Value> neighbours(Value.Function literal) {
        if (literal.arguments().size() != 2 || !(literal.arguments().get(0) instanceof Value.Str text)) {
            return List.of();
        }
        try {
            Instant instant = Instant.parse(text.text().endsWith("Z") ? text.text() : text.text() + "Z");
            return Stream.of(instant.minusSeconds(1), instant.plusSeconds(1))
                    .<Value>map(near -> new Value.Function(
                            "lit",
                            new Value.Str(near.toString()),
                            literal.arguments().get(1)))
                    .toList();
        } catch (DateTimeParseException notAnInstant) {
            return List.of();
        }
    }

    private int thingsOf(Sort sort) {
        return sorts.counts().stream()
                .filter(count -> count.counted().root().equals(sort))
                .flatMap(count -> edges.of(count.result()).stream())
                .mapToInt(bound -> (int) Math.min(bound.doubleValue() + 1, MOST_COUNTED))
                .reduce(things, Math::max);
    }
}
