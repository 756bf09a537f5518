package org.chalkspace.broker.state;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;
import org.chalkspace.protocol.wire.TransactionFormat;

/**
 * Commands that are synced together, and the time that they all happen at. The codes of its format never change.
 *
 * @param id its upper half names the run of the node that logs it, and its lower half counts up within that run
 */
public record Batch(UUID id, Instant time, List<Command> commands) {
    private static final int FOUND = 0;
    private static final int WRITE = 1;
    private static final int GRANT_LEASE = 2;
    private static final int END_LEASE = 3;
    private static final int EXPIRE = 4;
    private static final int BARRIER = 5;
    private static final int TURN = 6;
    private static final int COUNTDOWN = 7;

    public Batch {
        time = Instant.ofEpochMilli(time.toEpochMilli());
    }

    /** The time and the commands. The log keeps the id beside them. */
    public byte[] encode() {
        return new Encoder()
                .number(time.toEpochMilli())
                .each(commands, Batch::write)
                .toBytes();
    }

    public static Batch decode(UUID id, byte[] bytes) {
        var in = new Decoder(bytes);
        return new Batch(id, Instant.ofEpochMilli(in.number()), in.list(Batch::read));
    }

    private static void write(Encoder out, Command command) {
        if (command instanceof Command.Write write) {
            Command.RequestId request = write.request();
            out.number(WRITE)
                    .party(write.caller().party())
                    .flag(write.caller().isSteward())
                    .flag(request != null);
            if (request != null) {
                out.uuid(request.session()).number(request.call()).number(request.settled());
            }
            TransactionFormat.write(out, write.transaction());
        } else if (command instanceof Command.Found found) {
            out.number(FOUND).text(found.id());
        } else if (command instanceof Command.GrantLease grant) {
            out.number(GRANT_LEASE)
                    .text(grant.name())
                    .uuid(grant.session())
                    .number(grant.length().toMillis());
        } else if (command instanceof Command.EndLease end) {
            out.number(END_LEASE).text(end.name()).number(end.token());
        } else if (command instanceof Command.Turn turn) {
            out.number(TURN)
                    .uuid(turn.writer())
                    .patterns(turn.patterns())
                    .number(turn.limit().toMillis());
        } else if (command instanceof Command.Countdown countdown) {
            out.number(COUNTDOWN).number(countdown.left().size());
            countdown
                    .left()
                    .forEach((lifetime, left) -> out.number(lifetime.start().toEpochMilli())
                            .number(lifetime.end().toEpochMilli())
                            .number(left.toMillis()));
        } else {
            out.number(command instanceof Command.Expire ? EXPIRE : BARRIER);
        }
    }

    private static Command read(Decoder in) {
        return switch (in.natural()) {
            case FOUND -> new Command.Found(in.text());
            case WRITE -> readWrite(in);
            case GRANT_LEASE -> new Command.GrantLease(in.text(), in.uuid(), Duration.ofMillis(in.number()));
            case END_LEASE -> new Command.EndLease(in.text(), in.number());
            case EXPIRE -> new Command.Expire();
            case BARRIER -> new Command.Barrier();
            case TURN -> new Command.Turn(in.uuid(), in.patterns(), Duration.ofMillis(in.natural()));
            case COUNTDOWN -> readCountdown(in);
            default -> throw new MalformedException("a command is of an unknown kind");
        };
    }

    private static Command readWrite(Decoder in) {
        Party party = in.party();
        return new Command.Write(
                in.flag() ? Identity.steward(party) : Identity.member(party),
                in.flag() ? new Command.RequestId(in.uuid(), in.number(), in.number()) : null,
                TransactionFormat.read(in));
    }

    private static Command readCountdown(Decoder in) {
        Map<Lifetime, Duration> left = new LinkedHashMap<>();
        for (int count = in.count(); count > 0; count--) {
            left.put(
                    new Lifetime(Instant.ofEpochMilli(in.number()), Instant.ofEpochMilli(in.number())),
                    Duration.ofMillis(in.number()));
        }
        return new Command.Countdown(left);
    }
}
