package org.chalkspace.kp.bridge;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;

/** The values of one subject and predicate, as Home Assistant is shown them. */
record Entity(String id, String name, String component, String state, boolean isNumber) {
    /** Home Assistant's word for it. */
    static final String UNKNOWN = "None";

    private static final int LONGEST_STATE = 255;
    private static final int LONGEST_SLUG = 40;

    /** @param assertions at least one */
    static Entity of(Collection<Assertion> assertions) {
        Triple any = assertions.iterator().next().triple();
        String id = idOf(any);
        String name = nameOf(any.subject()) + " " + nameOf(any.predicate());
        List<Value> values = assertions.stream()
                .map(assertion -> Values.of(assertion.triple().object()))
                .distinct()
                .toList();
        if (values.stream().allMatch(Entity::isTruth)) {
            String state = Json.of(any.object()).equals("true") ? "ON" : "OFF";
            return new Entity(id, name, "binary_sensor", values.size() == 1 ? state : UNKNOWN, false);
        }
        if (values.size() == 1 && (values.get(0) instanceof Value.Int || values.get(0) instanceof Value.Decimal)) {
            return new Entity(id, name, "sensor", Json.of(any.object()), true);
        }
        return new Entity(id, name, "sensor", textOf(assertions), false);
    }

    private static boolean isTruth(Value value) {
        return value instanceof Value.Function constant && constant.arguments().isEmpty();
    }

    private static String textOf(Collection<Assertion> assertions) {
        String text = assertions.stream()
                .map(assertion -> nameOf(assertion.triple().object()))
                .distinct()
                .sorted()
                .collect(joining(", "));
        if (text.isEmpty()) {
            return UNKNOWN;
        }
        return text.codePointCount(0, text.length()) <= LONGEST_STATE
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST_STATE - 1)) + "…";
    }

    /** The digests tell apart names that look alike once they are cut down to what a topic level may hold. */
    static String idOf(Triple triple) {
        return slug(nameOf(triple.subject())) + "_"
                + Vocabulary.digest(triple.subject().toString(), 4) + endingOf(triple.predicate());
    }

    static boolean isOf(Term.Iri predicate, String id) {
        return id.endsWith(endingOf(predicate));
    }

    private static String endingOf(Term.Iri predicate) {
        return "_" + slug(nameOf(predicate)) + "_" + Vocabulary.digest(predicate.iri(), 2);
    }

    static String slug(String name) {
        String slug = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
        return slug.substring(0, Math.min(slug.length(), LONGEST_SLUG));
    }

    /** A device's topic without its base, another IRI's last part, or a literal's text. */
    private static String nameOf(Term term) {
        if (!(term instanceof Term.Iri iri)) {
            return Json.textOf(term);
        }
        return Vocabulary.topicOf(iri)
                .map(topic -> topic.substring(topic.indexOf('/') + 1))
                .orElseGet(() -> Vocabulary.decode(iri.iri().replaceFirst("(?s).*[/#:](?=.)", "")));
    }
}
