package org.chalkspace.solver.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A program without negation, and a plain backtracking search for a model smaller than a given one. Without
 * disjunctions the search is just the least fixpoint. With them, atoms that share no rule are searched apart.
 */
final class Reduct {
    record Term(int atom, long weight) {}

    private static final class Rule {
        final List<Integer> head;
        final List<Term> body;
        /** The weight that the body lacks, given the atoms that are kept. */
        long missing;

        Rule(List<Integer> head, List<Term> body, long bound) {
            this.head = head;
            this.body = body;
            missing = bound;
        }
    }

    private record Use(Rule rule, long weight) {}

    /** An atom that was kept on trial, and how many values had been set before it. */
    private record Guess(int atom, int valuesBefore) {}

    private final List<Rule> rules = new ArrayList<>();
    private final Map<Integer, List<Use>> inBodies = new HashMap<>();
    private final Map<Integer, List<Rule>> inHeads = new HashMap<>();
    private final BitSet kept = new BitSet();
    private final BitSet dropped = new BitSet();
    private final Deque<Integer> history = new ArrayDeque<>();
    private final Deque<Rule> agenda = new ArrayDeque<>();

    /** Adds a rule: one of the head atoms holds if the body's true atoms weigh at least {@code bound}. */
    void add(List<Integer> head, List<Term> body, long bound) {
        Rule rule = new Rule(head, body, bound);
        rules.add(rule);
        for (Term term : body) {
            inBodies.computeIfAbsent(term.atom(), atom -> new ArrayList<>()).add(new Use(rule, term.weight()));
        }
        for (int atom : head) {
            inHeads.computeIfAbsent(atom, key -> new ArrayList<>()).add(rule);
        }
    }

    /** An atom that a smaller model lacks. The rules may mention only the model's atoms. */
    Optional<Integer> droppableAtom(BitSet model) {
        agenda.addAll(rules);
        propagate();
        BitSet grouped = (BitSet) kept.clone();
        for (int atom = model.nextSetBit(0); atom >= 0; atom = model.nextSetBit(atom + 1)) {
            if (!grouped.get(atom)) {
                Optional<Integer> found = search(groupOf(atom, grouped));
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** The undecided atoms that unsatisfied rules connect to this one. */
    private List<Integer> groupOf(int seed, BitSet grouped) {
        List<Integer> group = new ArrayList<>(List.of(seed));
        grouped.set(seed);
        for (int next = 0; next < group.size(); next++) {
            for (Rule rule : rulesWith(group.get(next))) {
                if (isSatisfied(rule)) {
                    continue;
                }
                List<Integer> atoms = new ArrayList<>(rule.head);
                rule.body.forEach(term -> atoms.add(term.atom()));
                for (int atom : atoms) {
                    if (!grouped.get(atom)) {
                        grouped.set(atom);
                        group.add(atom);
                    }
                }
            }
        }
        return group;
    }

    private List<Rule> rulesWith(int atom) {
        List<Rule> found = new ArrayList<>(inHeads.getOrDefault(atom, List.of()));
        inBodies.getOrDefault(atom, List.of()).forEach(use -> found.add(use.rule()));
        return found;
    }

    /** Tries the models of one group, keeping an atom only when a rule asks for one. */
    private Optional<Integer> search(List<Integer> group) {
        Deque<Guess> guesses = new ArrayDeque<>();
        while (true) {
            if (propagate()) {
                Optional<Integer> wanted = group.stream().filter(this::isWanted).findFirst();
                if (wanted.isPresent()) {
                    guesses.push(new Guess(wanted.get(), history.size()));
                    keep(wanted.get());
                    continue;
                }
                Optional<Integer> spare =
                        group.stream().filter(atom -> !kept.get(atom)).findFirst();
                if (spare.isPresent()) {
                    return spare;
                }
            }
            if (guesses.isEmpty()) {
                return Optional.empty();
            }
            Guess guess = guesses.pop();
            undoTo(guess.valuesBefore());
            drop(guess.atom());
        }
    }

    private boolean isWanted(int atom) {
        return !dropped.get(atom)
                && inHeads.getOrDefault(atom, List.of()).stream()
                        .anyMatch(rule -> rule.missing <= 0 && !isSatisfied(rule));
    }

    private boolean isSatisfied(Rule rule) {
        return rule.head.stream().anyMatch(kept::get);
    }

    /** Keeps each atom that is the last hope of a rule. Returns false if a rule has none. */
    private boolean propagate() {
        while (!agenda.isEmpty()) {
            Rule rule = agenda.pop();
            if (rule.missing <= 0 && !isSatisfied(rule)) {
                List<Integer> hopes =
                        rule.head.stream().filter(atom -> !dropped.get(atom)).toList();
                if (hopes.isEmpty()) {
                    agenda.clear();
                    return false;
                }
                if (hopes.size() == 1) {
                    keep(hopes.get(0));
                }
            }
        }
        return true;
    }

    private void keep(int atom) {
        kept.set(atom);
        history.push(atom);
        for (Use use : inBodies.getOrDefault(atom, List.of())) {
            use.rule().missing -= use.weight();
            agenda.push(use.rule());
        }
    }

    private void drop(int atom) {
        dropped.set(atom);
        history.push(atom);
        agenda.addAll(inHeads.getOrDefault(atom, List.of()));
    }

    private void undoTo(int size) {
        while (history.size() > size) {
            int atom = history.pop();
            if (kept.get(atom)) {
                inBodies.getOrDefault(atom, List.of()).forEach(use -> use.rule().missing += use.weight());
            }
            kept.clear(atom);
            dropped.clear(atom);
        }
    }
}
