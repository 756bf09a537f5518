package org.chalkspace.kp.source;

import java.util.List;
import java.util.function.Function;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.ruleset.RuleSetWatch;
import org.chalkspace.kp.ruleset.RuleVocabulary;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;

/** A rule set that is published on the KP's own space. */
public record PublishedRules<T>(RuleSetName name, Function<Program, T> check) implements RuleSource<T> {

    @Override
    public Following follow(Client client, Listener<T> listener) {
        RuleSetWatch watch = new RuleSetWatch(client.url().space(), name::equals);
        return client.subscribe(RuleVocabulary.PATTERNS, Detail.SUMMARY, new Subscription.Listener() {
            private String leftOut = "";

            @Override
            public void snapshot(Snapshot snapshot) {
                List<RuleSet> changed = watch.reset(snapshot);
                RuleSet set = watch.get(name);
                if (!changed.isEmpty() || set instanceof RuleSet.Absent) {
                    tell(set, leftOut, listener);
                }
                listener.reached(snapshot.version());
            }

            @Override
            public void changed(Change change) {
                watch.apply(change).forEach(set -> tell(set, leftOut, listener));
                listener.reached(change.version());
            }

            @Override
            public void omitted(List<Omission> omissions) {
                leftOut = omissions.stream()
                        .filter(Omission.Unverified.class::isInstance)
                        .findFirst()
                        .map(omission -> " (" + omission + ")")
                        .orElse("");
            }

            @Override
            public void refused(String reason) {
                listener.broken("the node will not send " + name + ": " + reason);
            }
        })::close;
    }

    private void tell(RuleSet set, String leftOut, Listener<T> listener) {
        if (set instanceof RuleSet.Published published) {
            try {
                listener.loaded(check.apply(published.program()));
            } catch (ProgramException broken) {
                listener.broken(name + ": " + broken.getMessage());
            }
        } else if (set instanceof RuleSet.Malformed malformed) {
            listener.broken(name + " is malformed: " + malformed.reason() + leftOut);
        } else {
            listener.absent("the rule set " + name + " is not published" + leftOut);
        }
    }
}
