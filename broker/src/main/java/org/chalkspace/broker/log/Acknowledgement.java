package org.chalkspace.broker.log;

import org.apache.ratis.protocol.Message;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;

/**
 * The leader's answer to an entry that it has applied.
 *
 * @param whole whether the entry completed a batch
 * @param leaderAddress where the leader takes clients, or empty if it does not yet
 */
record Acknowledgement(boolean whole, String leaderAddress) {
    static Acknowledgement of(Message message) {
        var in = new Decoder(message.getContent().toByteArray());
        return new Acknowledgement(in.flag(), in.text());
    }

    Message toMessage() {
        return Message.valueOf(UnsafeByteOperations.unsafeWrap(
                new Encoder().flag(whole).text(leaderAddress).toBytes()));
    }
}
