package org.chalkspace.solver.incremental;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class AccountTest {
    @Test
    void partsOfOneRoundShareTheTimeToSearch() {
        var account = new Account(new Budget("guest", 1000, Duration.ofNanos(100)));

        account.chargeSearch(1, 60);
        account.chargeSearch(1, 30);
        assertThat(account.searchTimeLeft(1)).isEqualTo(10);
        assertThat(account.searchTimeLeft(2)).isEqualTo(100);

        account.chargeSearch(2, 5);
        assertThat(account.searchTimeLeft(2)).isEqualTo(95);
    }
}
