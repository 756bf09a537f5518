package org.chalkspace.console;

import java.time.Instant;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.chalkspace.broker.http.Call;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.state.History;
import org.chalkspace.broker.state.View;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/**
 * One version of a space, as one caller may read it. Any thread may use it. It is the node's own copy: asking the
 * leader first would make each look an entry of the log.
 */
record Sight(String space, View view, History history, Identity reader, Instant now) {
    static Sight of(Call call) {
        Space space = call.space();
        return new Sight(
                space.name(),
                space.view(),
                space.history(),
                call.caller(),
                call.site().clock().instant());
    }

    Stream<Assertion> find(Pattern pattern) {
        return StreamSupport.stream(view.board().find(pattern).spliterator(), false)
                .filter(reader::mayRead);
    }

    Stream<Triple> triples(@Nullable Term subject, @Nullable Term predicate, @Nullable Term object) {
        return find(new Pattern(subject, predicate, object))
                .map(Assertion::triple)
                .distinct();
    }

    Terms terms() {
        return new Terms(Prefixes.BUILT_IN.with(view.prefixes()));
    }
}
