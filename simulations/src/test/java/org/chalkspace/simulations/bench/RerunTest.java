package org.chalkspace.simulations.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Party;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RerunTest {
    @ParameterizedTest
    @EnumSource
    void boardWithoutItsResultsIsAWrongAnswer(Workload workload, @TempDir Path folder) {
        OutsideProgram.require("clingo");
        List<Assertion> floor = IntStream.range(0, Workload.ROOMS_ON_A_FLOOR)
                .mapToObj(workload::room)
                .flatMap(List::stream)
                .distinct()
                .map(triple -> Assertion.of(triple, Party.of("device"), Instant.EPOCH))
                .toList();

        assertThat(floor).hasSize(Building.TRIPLES_ON_A_FLOOR);
        assertThatThrownBy(() -> Rerun.on(floor, workload, folder))
                .isInstanceOf(WrongAnswerException.class)
                .hasMessageStartingWith("only clingo has hold(");
    }
}
