package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllocatorTest extends OnLiveBoard {
    private static final String ALLOCATOR = "#include <allocator>.";

    @Test
    void urgentNewcomerAmongSixtyLikeActivitiesMovesExactlyOneOther() throws IOException {
        board.put(many(20, "ex:speaker%d a alloc:Capability, ex:Audio") + " . "
                + many(60, "ex:song%d a alloc:Activity ; alloc:uses ex:Audio"));
        board.start("allocator", ALLOCATOR, kp -> kp.timeLimit(Duration.ofSeconds(20)));
        List<String> before = board.settled("alloc:commits");
        assertThat(before).hasSize(20);

        board.put("ex:alarm a alloc:Activity ; alloc:uses ex:Audio ; alloc:priority 1");

        List<String> added = new ArrayList<>(board.settled("alloc:commits"));
        assertThat(added).hasSize(20);
        added.removeAll(before);
        assertThat(added).singleElement().asString().endsWith(" ex:alarm");
        assertThat(board.report("allocator").problems()).isEmpty();
    }

    @Test
    void settingThatIsNoNumberCountsAsTheDefault() throws IOException {
        board.put("""
                ex:Audio rdfs:subClassOf alloc:Capability .
                ex:speaker a ex:Audio ; alloc:capacity "lots" ; alloc:quality "fine" .
                ex:loud a alloc:Activity ; alloc:uses ex:Audio ; alloc:priority "highest" .
                ex:quiet a alloc:Activity ; alloc:uses ex:Audio ; alloc:priority -3, 0.001
                """);
        board.start("allocator", ALLOCATOR);

        assertThat(board.settled("alloc:active")).containsExactly("ex:loud false", "ex:quiet true");
    }

    private static String many(int count, String format) {
        return String.join(
                " . ", IntStream.range(0, count).mapToObj(format::formatted).toList());
    }
}
