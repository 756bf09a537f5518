package org.chalkspace.kp.bridge;

import static java.util.Comparator.comparing;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/** The board's assertions that make up wanted states and commands, by subject. */
final class Orders {
    private static final Party STRANGER = Party.of("");

    private final Map<Term, Map<Assertion.Key, Assertion>> bySubject = new HashMap<>();

    static boolean concern(Triple triple) {
        Term.Iri predicate = triple.predicate();
        return predicate.equals(Vocabulary.TO)
                || predicate.equals(Vocabulary.FROM)
                || Vocabulary.settingOf(predicate).isPresent();
    }

    void add(Assertion assertion) {
        bySubject
                .computeIfAbsent(assertion.triple().subject(), unused -> new LinkedHashMap<>())
                .put(assertion.key(), assertion);
    }

    void remove(Assertion assertion) {
        bySubject.computeIfPresent(assertion.triple().subject(), (unused, assertions) -> {
            assertions.remove(assertion.key());
            return assertions.isEmpty() ? null : assertions;
        });
    }

    Set<Term> subjects() {
        return Set.copyOf(bySubject.keySet());
    }

    void clear() {
        bySubject.clear();
    }

    boolean isEvent(Term subject) {
        return !about(subject, Vocabulary.FROM::equals).isEmpty();
    }

    /** What the subject's triples ask for, by id. */
    Map<Term.Iri, Order> of(Term subject) {
        List<Assertion> settings =
                about(subject, predicate -> Vocabulary.settingOf(predicate).isPresent());
        Map<Term.Iri, Order> orders = new LinkedHashMap<>();
        Vocabulary.topicOf(subject)
                .ifPresent(topic -> settings.forEach(setting -> add(wanted(topic, setting), orders)));
        for (Assertion address : about(subject, Vocabulary.TO::equals)) {
            Vocabulary.topicOf(address.triple().object())
                    .filter(topic -> !address.triple().object().equals(subject))
                    .ifPresent(topic -> meantFor(address, settings)
                            .forEach(setting -> add(command(topic, address, setting), orders)));
        }
        return orders;
    }

    private static void add(Order order, Map<Term.Iri, Order> orders) {
        orders.putIfAbsent(order.id(), order);
    }

    /** Two KPs may answer one event, each for a device of its own. */
    private static List<Assertion> meantFor(Assertion address, List<Assertion> settings) {
        List<Assertion> own = settings.stream()
                .filter(setting -> setting.owner().name().equals(address.owner().name()))
                .toList();
        return own.isEmpty() ? settings : own;
    }

    private static Order wanted(String topic, Assertion setting) {
        Triple triple = setting.triple();
        boolean toggles =
                triple.object() instanceof Term.Literal word && word.text().equalsIgnoreCase("toggle");
        return order(Vocabulary.receipt(triple.toString()), topic, setting, setting, toggles);
    }

    private static Order command(String topic, Assertion address, Assertion setting) {
        Term.Iri id =
                Vocabulary.receipt(address.triple() + " " + setting.triple().predicate());
        return order(id, topic, address, setting, true);
    }

    private static Order order(Term.Iri id, String topic, Assertion address, Assertion setting, boolean once) {
        Triple triple = setting.triple();
        return new Order(
                id,
                triple.subject(),
                topic,
                Vocabulary.settingOf(triple.predicate()).orElseThrow(),
                triple.object(),
                once,
                isRestricted(address) || isRestricted(setting),
                address.time().isAfter(setting.time()) ? address.time() : setting.time());
    }

    private static boolean isRestricted(Assertion assertion) {
        return assertion.isSealed() || !assertion.admits(STRANGER);
    }

    private List<Assertion> about(Term subject, Predicate<Term.Iri> predicates) {
        Collection<Assertion> all = bySubject.getOrDefault(subject, Map.of()).values();
        return all.stream()
                .filter(assertion -> predicates.test(assertion.triple().predicate()))
                .sorted(comparing(Assertion::time))
                .toList();
    }
}
