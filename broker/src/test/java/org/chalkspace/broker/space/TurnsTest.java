package org.chalkspace.broker.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private static final Pattern COUNTER = new Pattern(null, new Term.Iri("count"), null);
    private static final Pattern OTHER = new Pattern(null, new Term.Iri("other"), null);

    private final AtomicLong now = new AtomicLong();
    private final Turns turns = new Turns(now::get);
    private final List<String> passed = new ArrayList<>();

    @Test
    void onlyMatchingWritesAndThoseBehindThemWait() {
        turns.begin("kp", Set.of(COUNTER), Duration.ofSeconds(2));
        write("device", "first", COUNTER);
        write("device", "second", OTHER);
        write("stranger", "unrelated", OTHER);
        write("kp", "step", COUNTER);
        assertThat(passed).containsExactly("unrelated", "step");

        turns.end("kp");

        assertThat(passed).containsExactly("unrelated", "step", "first", "second");
    }

    @Test
    void writeWaitsForNoLongerThanTheLimitWhateverTurnsFollow() {
        turns.begin("slow", Set.of(COUNTER), Duration.ofSeconds(2));
        write("device", "reading", COUNTER);
        turns.begin("next", Set.of(COUNTER), Duration.ofSeconds(9));
        now.set(Duration.ofSeconds(2).toNanos() - 1);
        turns.endOverdue();
        assertThat(passed).isEmpty();

        now.incrementAndGet();
        turns.endOverdue();

        assertThat(passed).containsExactly("reading");
    }

    @Test
    void ofTwoTurnsTheOlderGoesFirst() {
        turns.begin("older", Set.of(COUNTER), Duration.ofSeconds(2));
        turns.begin("newer", Set.of(COUNTER), Duration.ofSeconds(2));
        write("newer", "newer", COUNTER);
        write("older", "older", COUNTER);

        turns.end("older");

        assertThat(passed).containsExactly("older", "newer");
    }

    private void write(String writer, String label, Pattern reach) {
        turns.admit(writer, patterns -> patterns.overlaps(reach), () -> passed.add(label));
    }
}
