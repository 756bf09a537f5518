package org.chalkspace.kp.check.report;

import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;

/**
 * The bounds within which conflicts, loops and properties were sought.
 *
 * @param searches how many searches the rules called for; with none, no board of any size shows such a fault
 * @param singleValued the properties of which a first board gives each subject at most one value
 * @param narrowed the searches that were done within smaller bounds, each with those bounds
 * @param gaps what was not searched, and why
 */
public record Coverage(
        Bounds bounds, int searches, List<Value> singleValued, List<String> narrowed, List<String> gaps) {
    public Coverage {
        singleValued = List.copyOf(singleValued);
        narrowed = List.copyOf(narrowed);
        gaps = List.copyOf(gaps);
    }

    public Coverage withGap(String gap) {
        return new Coverage(
                bounds,
                searches,
                singleValued,
                narrowed,
                Stream.concat(Stream.of(gap), gaps.stream()).toList());
    }
}
