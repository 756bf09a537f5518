package org.chalkspace.broker.mqtt;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletionException;
import org.chalkspace.broker.space.Counters;
import org.chalkspace.broker.space.Limits;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.space.Writer;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.rdf.Verb;
import org.jspecify.annotations.Nullable;

/**
 * One client's messages on the topics put, del and set. They are committed, and then acknowledged, in the order in which
 * they came.
 */
final class PlainWrites {
    /** How the client hears what came of its message. */
    interface Acknowledgement {
        void committed();

        void refused(Refusal kind, String reason);

        void unknown(String reason);
    }

    /** What was wrong with a message. */
    enum Refusal {
        TOPIC,
        PAYLOAD,
        LIMIT
    }

    private static final class Message {
        final int bytes;
        final Acknowledgement acknowledgement;

        /** Set once it is parsed. */
        @Nullable
        Runnable submission;

        /** Set once its outcome is known. */
        @Nullable
        Runnable answer;

        Message(int bytes, Acknowledgement acknowledgement) {
            this.bytes = bytes;
            this.acknowledgement = acknowledgement;
        }
    }

    private final MqttFront front;
    private final Identity identity;
    private final String clientId;
    private final Map<String, Writer> writers = new HashMap<>();
    private final Queue<Message> unsubmitted = new ArrayDeque<>();
    private final Queue<Message> unanswered = new ArrayDeque<>();
    private long unsubmittedBytes;

    PlainWrites(MqttFront front, Identity identity, String clientId) {
        this.front = front;
        this.identity = identity;
        this.clientId = clientId;
    }

    void receive(String topic, byte[] payload, Map<String, List<String>> options, Acknowledgement acknowledgement) {
        var message = new Message(payload.length + Footprint.OVERHEAD, acknowledgement);
        unanswered.add(message);
        String[] levels = topic.split("/", -1);
        Space space = levels.length > 1 && levels[0].equals(Topics.ROOT) ? front.space(levels[1]) : null;
        Verb verb = levels.length == 3 ? verb(levels[2]) : null;
        if (space == null || verb == null) {
            refuse(
                    message,
                    space,
                    Refusal.TOPIC,
                    "cannot publish to " + topic + ": this node takes only chalk/SPACE/put, del and set; "
                            + front.spacesServed());
        } else if (payload.length > space.limits().messageBytes()) {
            refuse(
                    message,
                    space,
                    Refusal.LIMIT,
                    "a message is limited to " + Limits.size(space.limits().messageBytes()));
        } else if (unsubmittedBytes > space.limits().backlogBytes()) {
            refuse(
                    message,
                    space,
                    Refusal.LIMIT,
                    "the node is busy: over " + Limits.size(space.limits().backlogBytes())
                            + " of this client's messages are waiting");
        } else {
            unsubmitted.add(message);
            unsubmittedBytes += message.bytes;
            var unused = front.parsing().parse(verb, payload, options).whenComplete((transaction, failure) -> {
                message.submission = failure == null
                        ? () -> submit(message, space, transaction)
                        : () -> refuse(message, space, Refusal.PAYLOAD, describe(failure));
                submitParsed();
            });
        }
    }

    private static @Nullable Verb verb(String level) {
        return switch (level) {
            case "put" -> Verb.PUT;
            case "del" -> Verb.DEL;
            case "set" -> Verb.SET;
            default -> null;
        };
    }

    private void submitParsed() {
        while (!unsubmitted.isEmpty() && unsubmitted.element().submission != null) {
            Message message = unsubmitted.remove();
            unsubmittedBytes -= message.bytes;
            requireNonNull(message.submission).run();
        }
    }

    private void submit(Message message, Space space, Transaction transaction) {
        writers.computeIfAbsent(space.name(), unused -> space.writer(identity))
                .write(
                        transaction,
                        null,
                        outcome -> {
                            if (outcome instanceof Outcome.Refused refused) {
                                report(message, space, Refusal.LIMIT, refused.reason());
                            } else {
                                answer(message, message.acknowledgement::committed);
                            }
                        },
                        reason -> {
                            front.reportError(space, identity, clientId, reason);
                            answer(message, () -> message.acknowledgement.unknown(reason));
                        });
    }

    private void refuse(Message message, @Nullable Space space, Refusal kind, String reason) {
        if (space != null) {
            space.counters().count(Counters.Event.BAD_MESSAGE);
        }
        report(message, space, kind, reason);
    }

    private void report(Message message, @Nullable Space space, Refusal kind, String reason) {
        front.reportError(space, identity, clientId, reason);
        answer(message, () -> message.acknowledgement.refused(kind, reason));
    }

    private void answer(Message message, Runnable answer) {
        message.answer = answer;
        while (!unanswered.isEmpty() && unanswered.element().answer != null) {
            requireNonNull(unanswered.remove().answer).run();
        }
    }

    private static String describe(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? requireNonNull(failure.getCause()) : failure;
        return cause instanceof RefusedException ? String.valueOf(cause.getMessage()) : cause.toString();
    }
}
