package org.chalkspace.solver.builtin;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.term.Arithmetic;

/** The list of built-in sources, and what they have in common. */
public final class BuiltIns {
    /** An input is of the wrong kind. As with {@code 1/0}, there is no result, and a warning. */
    static final class Undefined extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Undefined(String expected) {
            super(expected, null, false, false);
        }
    }

    public static final Map<String, ExternalSource> BY_NAME = Stream.of(
                    Strings.sources(), Dates.sources(), List.of(Distance.source()))
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableMap(ExternalSource::name, source -> source));

    private BuiltIns() {}

    /** A source with so many constant inputs and at most one tuple. */
    static ExternalSource function(String name, int inputs, int outputs, Function<List<Value>, List<Value>> result) {
        return source(
                        name,
                        Collections.nCopies(inputs, ExternalSource.Input.CONSTANT),
                        outputs,
                        given -> List.of(result.apply(given)))
                .with("functional");
    }

    static ExternalSource test(String name, int inputs, Predicate<List<Value>> holds) {
        return source(
                name,
                Collections.nCopies(inputs, ExternalSource.Input.CONSTANT),
                0,
                given -> holds.test(given) ? List.of(List.of()) : List.of());
    }

    static ExternalSource source(
            String name,
            List<ExternalSource.Input> inputs,
            int outputs,
            Function<List<Value>, List<List<Value>>> tuples) {
        return ExternalSource.of(name, inputs, outputs, call -> {
            try {
                tuples.apply(call.inputs()).forEach(tuple -> call.output(tuple.toArray(Value[]::new)));
            } catch (Undefined undefined) {
                call.warn("has no result, since it takes " + undefined.getMessage());
            }
        });
    }

    /** The value as an integer within bounds, which {@code expected} puts in words. */
    static int integer(Value value, int least, int most, String expected) {
        if (value instanceof Value.Int number && least <= number.value() && number.value() <= most) {
            return (int) number.value();
        }
        throw new Undefined(expected);
    }

    static BigDecimal number(Value value, String expected) {
        if (value instanceof Value.Int || value instanceof Value.Decimal) {
            return Arithmetic.toDecimal(value);
        }
        throw new Undefined(expected);
    }

    static List<Value> integers(long... numbers) {
        return Arrays.stream(numbers).<Value>mapToObj(Value.Int::new).toList();
    }
}
