package org.chalkspace.solver.builtin;

import java.util.List;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;

/** The great-circle distance between two coordinates, in whole metres. StrictMath gives every machine the same one. */
final class Distance {
    private static final double MEAN_EARTH_RADIUS = 6_371_008.8;
    private static final String EXPECTED = "degrees: latitudes from -90 to 90, and longitudes from -180 to 180";

    private Distance() {}

    static ExternalSource source() {
        return BuiltIns.function("distance", 4, 1, Distance::between).with("finitedomain");
    }

    private static List<Value> between(List<Value> inputs) {
        double from = radians(inputs.get(0), 90);
        double to = radians(inputs.get(2), 90);
        double across = radians(inputs.get(3), 180) - radians(inputs.get(1), 180);
        double central = haversine(to - from) + StrictMath.cos(from) * StrictMath.cos(to) * haversine(across);
        return BuiltIns.integers(
                Math.round(2 * MEAN_EARTH_RADIUS * StrictMath.asin(StrictMath.sqrt(Math.min(1, central)))));
    }

    private static double haversine(double angle) {
        double sine = StrictMath.sin(angle / 2);
        return sine * sine;
    }

    private static double radians(Value value, int most) {
        double degrees = BuiltIns.number(value, EXPECTED).doubleValue();
        if (Math.abs(degrees) > most) {
            throw new BuiltIns.Undefined(EXPECTED);
        }
        return StrictMath.toRadians(degrees);
    }
}
