package org.chalkspace.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class NaturalOrderTest {
    @Test
    void numbersCompareByTheirValue() {
        assertThat(List.of(
                        "room",
                        "room-a",
                        "room2",
                        "room2a",
                        "room9",
                        "room10",
                        "room10.2",
                        "room10.10",
                        "room19",
                        "room100",
                        "rooma"))
                .isSortedAccordingTo(NaturalOrder::compare);
    }

    /** A sort throws if its order is not total, which would hide the whole board. */
    @Test
    void orderIsTotal() {
        List<String> texts = new ArrayList<>(List.of(""));
        for (int i = 0; texts.get(i).length() < 4; i++) {
            for (char next : "-019a".toCharArray()) {
                texts.add(texts.get(i) + next);
            }
        }
        texts.sort(NaturalOrder::compare);

        for (int i = 0; i < texts.size(); i++) {
            for (int j = 0; j < texts.size(); j++) {
                if (Integer.signum(NaturalOrder.compare(texts.get(i), texts.get(j))) != Integer.compare(i, j)) {
                    throw new AssertionError(texts.get(i) + " and " + texts.get(j) + " are out of order");
                }
            }
        }
    }
}
