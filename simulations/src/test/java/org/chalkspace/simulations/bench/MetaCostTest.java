package org.chalkspace.simulations.bench;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MetaCostTest {
    @Test
    void timesBothWaysToAllTheCycles() {
        MetaCost cost = MetaCost.measure(4, 1);
        assertThat(cost.cycles()).isEqualTo(6);
        assertThat(cost.direct().samples()).hasSize(1);
        assertThat(cost.meta().samples()).hasSize(1);
    }
}
