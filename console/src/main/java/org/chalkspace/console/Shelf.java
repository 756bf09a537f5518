package org.chalkspace.console;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;

import java.util.List;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetWatch;
import org.chalkspace.kp.ruleset.RuleVocabulary;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Snapshot;

/** The rule sets of a space. Reading them out of their triples is costly, so the last result is kept. */
final class Shelf {
    private List<Assertion> triples = List.of();
    private List<RuleSet> sets = List.of();

    /** A set of which the reader may read only a part is malformed, as it is for "chalk rules". */
    synchronized List<RuleSet> sets(Sight sight) {
        List<Assertion> readable =
                RuleVocabulary.PATTERNS.stream().flatMap(sight::find).toList();
        if (!readable.equals(triples)) {
            var watch = new RuleSetWatch(sight.space(), name -> true);
            watch.reset(new Snapshot(sight.view().version(), readable));
            sets = watch.sets();
            triples = readable;
        }
        return sets;
    }

    RuleSet.Published get(String name, Sight sight) {
        return among(sets(sight), name);
    }

    static RuleSet.Published among(List<RuleSet> sets, String name) {
        for (RuleSet set : sets) {
            if (set instanceof RuleSet.Published published
                    && set.name().toString().equals(name)) {
                return published;
            }
        }
        throw new Rejection(NOT_FOUND, "there is no whole rule set " + name);
    }
}
