package org.chalkspace.kp.ruleset;

import static java.util.stream.Collectors.toCollection;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.reify.Dereifier;
import org.chalkspace.solver.reify.MalformedTreeException;
import org.chalkspace.solver.reify.Tree;
import org.chalkspace.solver.syntax.Program;

/** One owner's assertions about one version of a set, as they came by one route. */
final class Copy {
    /** A set may have this many triples, which is some 5,000 ordinary rules. */
    static final int MOST_TRIPLES = 250_000;

    private final Map<Assertion.Key, Assertion> assertions = new HashMap<>();

    void add(Assertion assertion) {
        assertions.put(assertion.key(), assertion);
    }

    void remove(Assertion assertion) {
        assertions.remove(assertion.key());
    }

    boolean isEmpty() {
        return assertions.isEmpty();
    }

    /** When it was published. Leftovers that have no name count as the oldest. */
    Instant time() {
        return about(RuleVocabulary.NAME)
                .map(Assertion::time)
                .max(Comparator.naturalOrder())
                .orElse(Instant.MIN);
    }

    /** Reads the set, as it is seen from the space with this name. */
    RuleSet read(RuleSetName name, String space) {
        try {
            return published(name, space);
        } catch (MalformedTreeException e) {
            Party owner = assertions.values().iterator().next().owner();
            return new RuleSet.Malformed(name, owner, String.valueOf(e.getMessage()));
        }
    }

    private RuleSet published(RuleSetName name, String space) {
        if (assertions.size() > MOST_TRIPLES) {
            throw new MalformedTreeException("it has more than " + MOST_TRIPLES + " triples");
        }
        List<Tree> trees = TripleReader.trees(
                assertions.values().stream().map(Assertion::triple).toList());
        if (trees.size() != 1) {
            throw new MalformedTreeException("it has " + trees.size() + " nodes of rule:kind rule:RuleSet, not one");
        }
        Tree tree = trees.get(0);
        Program program = Dereifier.dereify(trees);
        one(tree, RuleVocabulary.FORMAT);
        Assertion naming = one(tree, RuleVocabulary.NAME);
        if (!text(naming).equals(name.set())) {
            throw new MalformedTreeException(tree.id(), "its rule:name is not the name in its IRI");
        }
        Set<String> allow = about(RuleVocabulary.ALLOW).map(Copy::text).collect(toCollection(TreeSet::new));
        String hash = ContentHash.of(tree, allow);
        if (!hash.equals(text(one(tree, RuleVocabulary.HASH)))) {
            throw new MalformedTreeException(
                    tree.id(), "its rule:hash is not that of its rules, which have been altered");
        }
        Set<String> local = allow.isEmpty() ? null : asCalledIn(space, allow, naming.route());
        return new RuleSet.Published(name, naming.owner(), naming.time(), hash, local, program);
    }

    /** A link renames owners and tags, but copies triples as they are. */
    private static Set<String> asCalledIn(String space, Set<String> names, List<String> route) {
        Set<String> renamed = new TreeSet<>();
        names.forEach(
                name -> renamed.add(route.isEmpty() ? name : Route.rename(name, Route.space(route.get(0)), space)));
        return Collections.unmodifiableSet(renamed);
    }

    private Assertion one(Tree root, Term.Iri property) {
        List<Assertion> found = about(property).toList();
        if (found.size() != 1
                || !TripleReader.value(found.get(0).triple().subject()).equals(root.id())) {
            String local = property.iri().substring(RuleVocabulary.NAMESPACE.length());
            throw new MalformedTreeException(root.id(), "a set needs exactly one rule:" + local);
        }
        return found.get(0);
    }

    private Stream<Assertion> about(Term.Iri property) {
        return assertions.values().stream()
                .filter(assertion -> assertion.triple().predicate().equals(property));
    }

    private static String text(Assertion assertion) {
        if (TripleReader.value(assertion.triple().object()) instanceof Value.Str string
                && string.text().chars().noneMatch(Character::isISOControl)) {
            return string.text();
        }
        throw new MalformedTreeException(
                TripleReader.value(assertion.triple().subject()),
                assertion.triple().predicate() + " must be a string without control characters");
    }
}
