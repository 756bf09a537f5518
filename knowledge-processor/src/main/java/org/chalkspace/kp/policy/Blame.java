package org.chalkspace.kp.policy;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.chalkspace.kp.lineage.Authorship;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Statement;

/** Finds out which guests kept a step from a proved answer, if any did. */
public final class Blame {
    private Blame() {}

    /** Whether a step gave an answer that is known to be among the best. */
    public static boolean isSound(Step step) {
        return step instanceof Step.Solved solved && solved.unproved().isEmpty();
    }

    /**
     * The guests at fault, each with the reason; none if the host fails as badly without them.
     *
     * @param trial solves the same board from scratch, with only these guests
     */
    public static Map<RuleSetName, String> assign(Step step, List<Guest> guests, Function<List<Guest>, Step> trial) {
        Set<Statement> rules = rulesOf(step);
        for (Guest guest : guests) {
            boolean aloneAtFault = !rules.isEmpty()
                    && rules.stream().allMatch(rule -> guest.authorshipOf(rule).isPresent());
            if (aloneAtFault) {
                return Map.of(guest.name(), reason(step, guest));
            }
        }
        int hostAlone = gravity(trial.apply(List.of()));
        Map<RuleSetName, String> culprits = new TreeMap<>();
        List<Guest> harmless = new ArrayList<>();
        for (Guest guest : hostAlone < gravity(step) ? guests : List.<Guest>of()) {
            harmless.add(guest);
            Step outcome = culprits.isEmpty() && harmless.size() == guests.size() ? step : trial.apply(harmless);
            if (gravity(outcome) > hostAlone) {
                harmless.remove(guest);
                culprits.put(guest.name(), reason(outcome, guest));
            }
        }
        return culprits;
    }

    /** Whether a step only lacks the proof of optimality that an earlier one did, so that blame would fall as before. */
    public static boolean isAsBefore(Step step, Set<Statement> unprovedBefore) {
        return step instanceof Step.Solved solved && unprovedBefore.containsAll(solved.unproved());
    }

    private static int gravity(Step step) {
        return isSound(step) ? 0 : step instanceof Step.Solved ? 1 : 2;
    }

    /** The rules that the step names as the cause of its trouble. */
    public static Set<Statement> rulesOf(Step step) {
        if (step instanceof Step.Solved solved) {
            return solved.unproved();
        }
        if (step instanceof Step.NoAnswer none) {
            return none.rules();
        }
        return step instanceof Step.Unknown unknown ? unknown.rules() : ((Step.Failed) step).rules();
    }

    /** The owner reads this, so it names only the guest's own rules, and no value of the host's. */
    private static String reason(Step step, Guest guest) {
        String places = rulesOf(step).stream()
                .filter(rule -> guest.authorshipOf(rule).map(Authorship::rule).isPresent())
                .map(Authorship::placeOf)
                .distinct()
                .limit(5)
                .collect(joining(", "));
        if (step instanceof Step.Failed failed) {
            if (places.isEmpty()) {
                return "with it, the host's rules overflow a number or pass their limits";
            }
            return places + ": "
                    + (guest.readsHost()
                            ? "it overflows a number or passes its budget"
                            : failed.cause().cause());
        }
        String cause = step instanceof Step.NoAnswer
                ? "it leaves no answer set"
                : "its search does not end within the time limit";
        return places.isEmpty() ? cause : cause + " (" + places + ")";
    }
}
