package org.chalkspace.console;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.chalkspace.broker.store.PatternSet;
import org.chalkspace.kp.ruleset.RuleVocabulary;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/**
 * A triple of the board, with its assertions, and its names as they are sorted and searched.
 *
 * @param assertions in the order of their owners
 */
record Row(Triple triple, String subject, String predicate, String object, Kind kind, List<Assertion> assertions) {
    enum Kind {
        PLAIN,
        SEALED,
        /** A part of a published rule set. */
        RULE
    }

    /** Envelopes come last, since their names say nothing. No two triples are level. */
    static final Comparator<Row> BY_NAME = (a, b) -> {
        int order = Boolean.compare(a.kind == Kind.SEALED, b.kind == Kind.SEALED);
        order = order != 0 ? order : compare(a.subject, b.subject);
        order = order != 0 ? order : compare(a.predicate, b.predicate);
        order = order != 0 ? order : compare(a.object, b.object);
        return order != 0 || a.triple.equals(b.triple)
                ? order
                : a.triple.toString().compareTo(b.triple.toString());
    };

    private static final PatternSet RULES = new PatternSet(RuleVocabulary.PATTERNS);

    static Row of(Triple triple, List<Assertion> assertions, Function<Term, String> names) {
        if (Sealed.envelope(triple).isPresent()) {
            return new Row(triple, "sealed", "", "", Kind.SEALED, assertions);
        }
        return new Row(
                triple,
                names.apply(triple.subject()),
                names.apply(triple.predicate()),
                names.apply(triple.object()),
                RULES.matches(triple) ? Kind.RULE : Kind.PLAIN,
                assertions);
    }

    /** With only the assertions that the reader may read, or null if there are none. */
    @Nullable
    Row visibleTo(Identity reader) {
        for (Assertion assertion : assertions) {
            if (!reader.mayRead(assertion)) {
                List<Assertion> readable =
                        assertions.stream().filter(reader::mayRead).toList();
                return readable.isEmpty() ? null : new Row(triple, subject, predicate, object, kind, readable);
            }
        }
        return this;
    }

    boolean matches(Search search) {
        for (Search.Word word : search.words()) {
            if (!word.isIn(subject) && !word.isIn(predicate) && !word.isIn(object) && !hasOwner(word)) {
                return false;
            }
        }
        return true;
    }

    /** When it was last asserted. */
    long time() {
        long latest = Long.MIN_VALUE;
        for (Assertion assertion : assertions) {
            latest = Math.max(latest, assertion.time().toEpochMilli());
        }
        return latest;
    }

    private boolean hasOwner(Search.Word word) {
        for (Assertion assertion : assertions) {
            if (word.isIn(Search.fold(assertion.owner().name()))) {
                return true;
            }
        }
        return false;
    }

    private static int compare(String a, String b) {
        return a.equals(b) ? 0 : NaturalOrder.compare(a, b);
    }
}
