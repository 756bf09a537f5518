package org.chalkspace.kp.check.structure;

import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.reify.Reification;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;

/**
 * The facts that the metarules read. Each set is reified in normal form, so that no metarule need know of pools,
 * {@code #const}, or the two ways to write a triple.
 */
final class ReifiedSets {
    private record Origin(Party party, Statement statement) {}

    private final List<Value.Function> facts = new ArrayList<>();
    private final TreeMap<Long, Origin> origins = new TreeMap<>();
    private long nextId = 1;

    ReifiedSets(Subject subject) {
        subject.parties().forEach(this::add);
        Set<Value> predicates = secondArguments("pred");
        Set<Value> names = secondArguments("value");
        names.addAll(predicates);
        names.addAll(subject.messages().messages());
        for (Value name : names) {
            if (name instanceof Value.Iri) {
                fact("iri", name);
            } else if (predicates.contains(name) && isGenerated(name)) {
                fact("generated", name);
            }
        }
        subject.messages().messages().forEach(message -> fact("interface", message));
        facts.addAll(Likeness.among(names));
    }

    List<Value.Function> facts() {
        return facts;
    }

    /** The user's rule that has the node with this id. */
    Optional<Cited> cite(Value id) {
        return id instanceof Value.Int number && number.value() < nextId
                ? Optional.ofNullable(origins.floorEntry(number.value()))
                        .map(entry -> Cited.of(
                                entry.getValue().party(), entry.getValue().statement()))
                : Optional.empty();
    }

    private void add(Party party) {
        Value name = new Value.Str(party.name());
        List<NormalRule> rules = written(party);
        Reification reified =
                Reification.of(rules.stream().map(NormalRule::rule).toList(), nextId);
        nextId = reified.nextId();
        fact("party", name);
        Iterator<NormalRule> inOrder = rules.iterator();
        for (Value.Function fact : reified.facts(name)) {
            facts.add(fact);
            if (fact.name().equals("hasrule") && fact.arguments().get(1) instanceof Value.Int id) {
                NormalRule rule = inOrder.next();
                origins.put(id.value(), new Origin(party, rule.origin()));
                fact("prov", id, name);
                Safety.check(rule.rule()).forEach(error -> fact("unbound", id, new Value.Str(error.cause())));
            }
        }
    }

    /** Leaves out the constraints that keep {@code p} and {@code -p} apart, which do not read either as a message. */
    private static List<NormalRule> written(Party party) {
        Set<Statement> statements = Collections.newSetFromMap(new IdentityHashMap<>());
        statements.addAll(party.program().statements());
        return party.normal().rules().stream()
                .filter(rule -> statements.contains(rule.origin()))
                .toList();
    }

    private static boolean isGenerated(Value name) {
        return name instanceof Value.Str string && string.text().contains(Signature.HIDDEN);
    }

    private Set<Value> secondArguments(String predicate) {
        return facts.stream()
                .filter(fact -> fact.name().equals(predicate))
                .map(fact -> fact.arguments().get(1))
                .collect(toCollection(LinkedHashSet::new));
    }

    private void fact(String predicate, Value... arguments) {
        facts.add(new Value.Function(predicate, arguments));
    }
}
