package org.chalkspace.broker.state;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.TransactionFormat;
import org.chalkspace.protocol.wire.Wire;

/** The outcomes that clients may not have received, so that a retry gets the same answer and applies nothing. */
final class Sessions {
    private static final int MAX_SESSIONS = 50_000;
    private static final int MAX_OUTCOMES = 2 * Wire.WINDOW;

    private static final class Session {
        final NavigableMap<Long, Outcome> outcomes = new TreeMap<>();
        long settled;
    }

    /** The session that wrote longest ago comes first, and is forgotten first. */
    private final Map<UUID, Session> sessions = new LinkedHashMap<>();

    synchronized boolean has(Command.RequestId request) {
        Session session = sessions.get(request.session());
        return session != null && session.outcomes.containsKey(request.call());
    }

    synchronized Outcome once(Command.RequestId request, Supplier<Outcome> write) {
        Session session = Objects.requireNonNullElseGet(sessions.remove(request.session()), Session::new);
        sessions.put(request.session(), session);
        if (sessions.size() > MAX_SESSIONS) {
            sessions.remove(sessions.keySet().iterator().next());
        }
        if (request.call() < session.settled) {
            return new Outcome.Refused("this request was settled before");
        }
        Outcome outcome = session.outcomes.computeIfAbsent(request.call(), unused -> write.get());
        session.settled = Math.max(session.settled, request.settled());
        session.outcomes.headMap(session.settled).clear();
        if (session.outcomes.size() > MAX_OUTCOMES) {
            session.settled = session.outcomes.pollFirstEntry().getKey() + 1;
        }
        return outcome;
    }

    void write(Encoder out) {
        out.number(sessions.size());
        sessions.forEach((id, session) -> {
            out.uuid(id).number(session.settled).number(session.outcomes.size());
            session.outcomes.forEach((call, outcome) -> TransactionFormat.writeOutcome(out.number(call), outcome));
        });
    }

    void read(Decoder in) {
        for (int left = in.count(); left > 0; left--) {
            var session = new Session();
            sessions.put(in.uuid(), session);
            session.settled = in.number();
            for (int outcomes = in.count(); outcomes > 0; outcomes--) {
                session.outcomes.put(in.number(), TransactionFormat.readOutcome(in));
            }
        }
    }
}
