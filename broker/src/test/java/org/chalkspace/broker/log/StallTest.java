package org.chalkspace.broker.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StallTest {
    private static final long COMMITTED = 100;

    @Test
    void replicaThatIsBehindAndStillIsStalledAtTheFourthLook() {
        assertThat(looks(look -> progress(7, 7, 0))).containsExactly(false, false, false, true, true);
    }

    @Test
    void replicaThatIsIdleOrBusyOrReceivingIsNot() {
        assertThat(looks(look -> progress(COMMITTED, COMMITTED, 0))).containsOnly(false);
        assertThat(looks(look -> Optional.empty())).containsOnly(false);
        assertThat(looks(look -> progress(7, 7 + look, 0))).containsOnly(false);
        assertThat(looks(look -> progress(7, 7, look / 3))).containsOnly(false);
    }

    private static Optional<Replica.Progress> progress(long applied, long synced, long incomingBytes) {
        return Optional.of(new Replica.Progress(applied, synced, incomingBytes));
    }

    private static List<Boolean> looks(IntFunction<Optional<Replica.Progress>> replica) {
        var stall = new Stall(index -> COMMITTED > index);
        return IntStream.range(0, 5)
                .mapToObj(look -> stall.isShownBy(replica.apply(look)))
                .toList();
    }
}
