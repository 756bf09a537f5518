package org.chalkspace.kp.check.behaviour;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.solver.Value;

/** The places in some rules between which values flow, with what the rules say of those values. Sorts merge. */
final class Sort {
    /** What the rules do with a sort's values. */
    enum Use {
        SUBJECT,
        ORDER,
        ARITHMETIC
    }

    private final Set<Value> constants = new TreeSet<>();
    private final Set<Use> uses = new HashSet<>();
    private Sort parent = this;
    private String name;

    /** The name is that of a variable, or empty. */
    Sort(String name) {
        this.name = name;
    }

    /** The one sort that stands for all that were merged with this. */
    Sort root() {
        Sort sort = this;
        while (!sort.parent.equals(sort)) {
            sort.parent = sort.parent.parent;
            sort = sort.parent;
        }
        return sort;
    }

    void merge(Sort other) {
        Sort kept = root();
        Sort merged = other.root();
        if (!kept.equals(merged)) {
            merged.parent = kept;
            kept.constants.addAll(merged.constants);
            kept.uses.addAll(merged.uses);
            kept.name = kept.name.length() < 2 && merged.name.length() > kept.name.length() ? merged.name : kept.name;
        }
    }

    Set<Value> constants() {
        return root().constants;
    }

    void note(Use use) {
        root().uses.add(use);
    }

    boolean has(Use use) {
        return root().uses.contains(use);
    }

    /** What to call the things of this sort. */
    String name() {
        String letters = root().name.replaceAll("[^A-Za-z]", "").toLowerCase(Locale.ROOT);
        return letters.isEmpty() ? "thing" : letters;
    }
}
