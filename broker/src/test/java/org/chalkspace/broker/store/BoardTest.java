package org.chalkspace.broker.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;

class BoardTest {
    /** "Aa" and "BB" have one hash, so some terms share a rank. */
    private static final List<Term.Iri> TERMS = Stream.concat(
                    Stream.of("Aa", "BB"), IntStream.range(0, 14).mapToObj(i -> "t" + i))
            .map(Term.Iri::new)
            .toList();

    private final Random random = new Random(7);

    @Test
    void everyVersionAgreesWithAPlainSetAsTheBoardGrowsAndEmpties() {
        Map<Board, Set<Assertion>> versions = new LinkedHashMap<>();
        Set<Assertion> model = new LinkedHashSet<>();
        Board.Draft draft = Board.EMPTY.draft();
        for (int round = 0; round < 12; round++) {
            for (int i = 0; i < 1500; i++) {
                toggle(
                        Assertion.of(
                                new Triple(term(), term(), term()), Party.of("p" + random.nextInt(3)), Instant.EPOCH),
                        draft,
                        model);
            }
            int percentToDrop = round % 4 == 3 ? 90 + 5 * (round / 4) : 0;
            for (Assertion assertion : List.copyOf(model)) {
                if (random.nextInt(100) < percentToDrop) {
                    toggle(assertion, draft, model);
                }
            }
            versions.put(draft.toBoard(), Set.copyOf(model));
        }

        assertThat(model).isEmpty();
        versions.forEach(this::check);
    }

    private static void toggle(Assertion assertion, Board.Draft draft, Set<Assertion> model) {
        assertThat(draft.get(assertion)).isEqualTo(model.contains(assertion) ? assertion : null);
        if (model.remove(assertion)) {
            draft.remove(assertion);
        } else {
            model.add(assertion);
            draft.add(assertion);
        }
    }

    private void check(Board board, Set<Assertion> model) {
        assertThat(board.size()).isEqualTo(model.size());
        for (int i = 0; i < 30; i++) {
            Set<Pattern> patterns =
                    Stream.generate(this::pattern).limit(1 + i % 3).collect(Collectors.toSet());
            List<Assertion> found = new ArrayList<>();
            board.find(new PatternSet(patterns), any -> true).forEachRemaining(found::add);
            Set<Assertion> expected = model.stream()
                    .filter(each -> patterns.stream().anyMatch(pattern -> pattern.matches(each.triple())))
                    .collect(Collectors.toSet());

            assertThat(found.size() == expected.size() && expected.equals(new HashSet<>(found)))
                    .as("%s", patterns)
                    .isTrue();
        }
    }

    private Pattern pattern() {
        return new Pattern(
                random.nextBoolean() ? term() : null,
                random.nextBoolean() ? term() : null,
                random.nextBoolean() ? term() : null);
    }

    private Term.Iri term() {
        return TERMS.get(random.nextInt(TERMS.size()));
    }
}
