package org.chalkspace.simulations.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExternalGainTest {
    @Test
    void everyVariantListsTheSameSplits() {
        assertThat(ExternalGain.measure(3, 4, 1))
                .map(Row::measure)
                .hasSize(4)
                .last()
                .asString()
                .startsWith("All 11 splits of 4 members");
    }
}
