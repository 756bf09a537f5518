package org.chalkspace.kp.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FilterTest {
    private static final List<String> LEVELS = List.of("a", "b", "");

    /** Mosquitto may merge the copies for overlapping subscriptions, but other brokers do not. */
    @Test
    void coverMatchesEachWantedTopicExactlyOnce() {
        List<String> topics = new ArrayList<>(List.of("a", "b", "/a"));
        for (int i = 0; topics.size() < 200; i++) {
            String stem = topics.get(i);
            LEVELS.forEach(level -> topics.add(stem + "/" + level));
        }
        var random = new Random(11);
        for (int round = 0; round < 200; round++) {
            List<String> filters =
                    Stream.generate(() -> anyFilter(random)).limit(4).toList();
            List<Filter> cover =
                    Filter.disjointCover(filters.stream().map(Filter::parse).toList());
            for (String topic : topics) {
                if (filters.stream().anyMatch(filter -> matches(filter, topic))) {
                    assertThat(cover)
                            .as("%s in the cover of %s", topic, filters)
                            .filteredOn(filter -> matches(filter.toString(), topic))
                            .hasSize(1);
                }
            }
        }
    }

    private static String anyFilter(Random random) {
        String stem = Stream.generate(() -> List.of("a", "b", "+").get(random.nextInt(3)))
                .limit(1 + random.nextInt(3))
                .collect(Collectors.joining("/"));
        return random.nextInt(4) == 0 ? stem + "/#" : stem;
    }

    private static boolean matches(String filter, String topic) {
        return topic.matches(filter.replace("+", "[^/]*").replace("/#", "(/.*)?"));
    }
}
