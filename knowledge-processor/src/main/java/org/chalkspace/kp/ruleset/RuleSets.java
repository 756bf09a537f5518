package org.chalkspace.kp.ruleset;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;

/** The rule sets of a space, as one client sees and changes them. Each change is one transaction. */
public final class RuleSets {
    private static final int MOST_ATTEMPTS = 50;

    /** What was published. {@code changed} is false if the board had just that already. */
    public record Receipt(RuleSetName name, String hash, boolean changed) {}

    private final Client client;

    public RuleSets(Client client) {
        this.client = client;
    }

    /**
     * Puts a program on the board in place of the caller's set of that name.
     *
     * @param allow the owners and tags whose facts the rules may use; if empty, all
     * @throws ProgramException if a rule is unsafe
     * @throws RefusedException if the name, the list or the size will not do, or the node refuses
     */
    public Receipt publish(String set, Program program, Set<String> allow) {
        RuleSetName name = new RuleSetName(client.identity().party().name(), set);
        // An identity is refused unless it has a name that someone could have.
        allow.forEach(entry -> Identity.member(Party.of(entry)));
        Safety.require(Rewriter.rewrite(program).rules());
        RuleTriples rules = new RuleTriples(set, program, allow);
        if (rules.triples().size() > Copy.MOST_TRIPLES) {
            throw new RefusedException("these rules make " + rules.triples().size() + " triples, and a set may have "
                    + Copy.MOST_TRIPLES + "; put data on the board with \"chalk put\", or split the set");
        }
        return new Receipt(name, rules.hash(), replace(name, rules.triples()));
    }

    /**
     * Removes a set, whole or malformed. A member may remove only its own.
     *
     * @throws RefusedException if there is no such set, or the node refuses
     */
    public void withdraw(RuleSetName name) {
        if (!replace(name, List.of())) {
            throw absent(name);
        }
    }

    /** Every set, in the order of their names. */
    public List<RuleSet> list() {
        return look(name -> true).sets();
    }

    /**
     * Reads one set.
     *
     * @throws RefusedException if it is absent or malformed
     */
    public RuleSet.Published read(RuleSetName name) {
        RuleSet set = look(name::equals).get(name);
        if (set instanceof RuleSet.Malformed malformed) {
            throw new RefusedException("the rule set " + name + " is malformed: " + malformed.reason());
        }
        if (set instanceof RuleSet.Published published) {
            return published;
        }
        throw absent(name);
    }

    private RuleSetWatch look(Predicate<RuleSetName> wanted) {
        RuleSetWatch watch = new RuleSetWatch(client.url().space(), wanted);
        watch.reset(snapshot());
        return watch;
    }

    private Snapshot snapshot() {
        return client.read(RuleVocabulary.PATTERNS, Detail.SUMMARY);
    }

    /** Makes the set consist of these triples, and returns whether that changed anything. */
    private boolean replace(RuleSetName name, List<Triple> triples) {
        // Every change to a set writes or removes its name, so this one pattern catches a rival writer.
        Set<Pattern> rivals = Set.of(new Pattern(null, RuleVocabulary.NAME, Term.Literal.of(name.set())));
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Snapshot board = snapshot();
            List<Assertion> old = board.assertions().stream()
                    .filter(assertion -> RuleSetWatch.setOf(assertion).equals(Optional.of(name)))
                    .toList();
            if (consistsOf(old, triples)) {
                return false;
            }
            Outcome outcome = client.commit(exchange(old, triples)
                    .guard(new Guard(board.version(), rivals))
                    .build());
            if (outcome instanceof Outcome.Committed) {
                return true;
            }
            if (outcome instanceof Outcome.Refused refused) {
                throw new RefusedException(refused.reason());
            }
        }
        throw new RefusedException("others kept changing sets named " + name.set() + ", so nothing was written");
    }

    private boolean consistsOf(List<Assertion> assertions, List<Triple> triples) {
        Set<Triple> wanted = new HashSet<>(triples);
        Party caller = client.identity().party();
        return assertions.size() == wanted.size()
                && assertions.stream().allMatch(one -> one.owner().equals(caller) && wanted.contains(one.triple()));
    }

    private static Transaction.Builder exchange(List<Assertion> old, List<Triple> triples) {
        Transaction.Builder transaction = Transaction.builder();
        old.forEach(assertion -> transaction.remove(assertion.key()));
        triples.forEach(transaction::set);
        return transaction;
    }

    private RefusedException absent(RuleSetName name) {
        return new RefusedException("there is no rule set " + name + " in space "
                + client.url().space() + "; \"chalk rules list\" shows them");
    }
}
