package org.chalkspace.kp.check.structure;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Prefixes;

/** Finds names that nearly match, which rules cannot do, since they cannot look inside a string. */
final class Likeness {
    /** Shorter names are too often one letter from another word. */
    private static final int SHORTEST_MISSPELLED = 6;

    /** A name that so many share, such as the last part of every device's IRI, is no slip. */
    private static final int LARGEST_GROUP = 50;

    private record Name(Value value, String namespace, String local) {
        /** What is left without letter case and the marks between words. */
        String letters() {
            return local.toLowerCase(Locale.ROOT).replaceAll("(?<=\\D)[_-]+(?=.)", "");
        }

        /** A built-in namespace is not confused with another: {@code set:state} is meant to differ from all. */
        boolean mayBeConfusedWith(Name other) {
            Collection<String> builtIn = Prefixes.BUILT_IN.namespaces().values();
            return value.getClass() == other.value.getClass()
                    && !value.equals(other.value)
                    && (namespace.equals(other.namespace)
                            || !(builtIn.contains(namespace) || builtIn.contains(other.namespace)));
        }
    }

    private Likeness() {}

    /** The facts of {@code resembles/2} and {@code misspells/2}, both ways round. */
    static List<Value.Function> among(Collection<Value> values) {
        Map<String, List<Name>> byLetters = new LinkedHashMap<>();
        for (Value value : values) {
            name(value)
                    .ifPresent(name -> byLetters
                            .computeIfAbsent(name.letters(), key -> new ArrayList<>())
                            .add(name));
        }
        byLetters.remove("");
        byLetters.values().removeIf(group -> group.size() > LARGEST_GROUP);
        List<Value.Function> facts = new ArrayList<>();
        byLetters.forEach((letters, group) -> {
            pair("resembles", group, group, facts);
            for (String slip : slips(letters)) {
                List<Name> others = byLetters.getOrDefault(slip, List.of());
                pair("misspells", group, others, facts);
                pair("misspells", others, group, facts);
            }
        });
        return facts;
    }

    private static void pair(String predicate, List<Name> names, List<Name> others, List<Value.Function> facts) {
        for (Name name : names) {
            others.stream()
                    .filter(name::mayBeConfusedWith)
                    .forEach(other -> facts.add(new Value.Function(predicate, name.value(), other.value())));
        }
    }

    /** The word with a letter dropped, or two swapped. The first letter and digits tell words apart, so they stay. */
    private static Set<String> slips(String word) {
        Set<String> slips = new LinkedHashSet<>();
        for (int i = 1; i < word.length() && word.length() >= SHORTEST_MISSPELLED; i++) {
            if (Character.isLetter(word.charAt(i))) {
                // A last letter often makes another word, as in close and closed, but a plural does not.
                if (i + 1 < word.length() || word.endsWith("s")) {
                    slips.add(word.substring(0, i) + word.substring(i + 1));
                }
                if (i + 1 < word.length() && Character.isLetter(word.charAt(i + 1))) {
                    slips.add(word.substring(0, i) + word.charAt(i + 1) + word.charAt(i) + word.substring(i + 2));
                }
            }
        }
        slips.remove(word);
        return slips;
    }

    private static Optional<Name> name(Value value) {
        if (value instanceof Value.Iri iri) {
            String text = iri.iri();
            int local = 1 + Math.max(text.lastIndexOf('#'), Math.max(text.lastIndexOf('/'), text.lastIndexOf(':')));
            return Optional.of(new Name(value, text.substring(0, local), text.substring(local)));
        }
        if (value instanceof Value.Str string) {
            return Optional.of(new Name(value, "", string.text()));
        }
        return value instanceof Value.Function constant
                ? Optional.of(new Name(value, "", constant.name()))
                : Optional.empty();
    }
}
