package org.chalkspace.console;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;

/** Words that must all occur, in any letter case. */
record Search(List<Word> words) {
    private static final int LONGEST = 1000;

    /** A full IRI is also sought by its short name, so that one can be pasted. */
    record Word(String typed, String shortened) {
        /** The text must be {@link #fold folded}. */
        boolean isIn(String text) {
            return text.contains(typed) || (!shortened.equals(typed) && text.contains(shortened));
        }
    }

    static Search parse(String text, Terms terms) {
        if (text.length() > LONGEST) {
            throw new RefusedException("a search is limited to " + LONGEST + " characters");
        }
        return new Search(Stream.of(text.split("\\s+"))
                .filter(word -> !word.isEmpty())
                .map(word -> new Word(fold(word), fold(shortened(word, terms))))
                .distinct()
                .toList());
    }

    static String fold(String text) {
        return text.toLowerCase(Locale.ROOT);
    }

    boolean matches(String text) {
        String folded = fold(text);
        return words.stream().allMatch(word -> word.isIn(folded));
    }

    private static String shortened(String word, Terms terms) {
        String name = terms.name(new Term.Iri(word.replaceAll("^<|>$", "")));
        return name.startsWith("<") ? word : name;
    }
}
