package org.chalkspace.protocol.wire;

/**
 * How our own clients use MQTT 5. Each MQTT message is a frame: the format's version, then any number of requests or
 * replies. Large transactions and snapshots simply span frames. Everything is sent at most once; request ids and
 * versions, not MQTT's queues, make up for what a broken connection loses.
 */
public final class Wire {
    public static final int VERSION = 1;

    /** A frame is sent once it has this many bytes. */
    public static final int FRAME_BYTES = 64 << 10;

    /** The largest MQTT message that a node takes. */
    public static final int MAX_MESSAGE_BYTES = 16 << 20;

    /** The most transactions that a client leaves unanswered. Later ones wait in the client. */
    public static final int WINDOW = 512;

    /** In place of a call's number: the connection as a whole. */
    public static final long CONNECTION = 0;

    /** The CONNECT user property that gives a tag. It may repeat. */
    public static final String TAG_PROPERTY = "tag";

    /** The CONNECT user property that, with the value {@link #STEWARD}, claims that role. */
    public static final String ROLE_PROPERTY = "role";

    public static final String STEWARD = "steward";

    /** The CONNACK user property that tells a node from any other MQTT server. Its value is {@link #VERSION}. */
    public static final String NODE_PROPERTY = "chalkspace";

    /** The last level of the topic that carries requests. Replies come on it too, with no need to subscribe. */
    public static final String TOPIC_LEVEL = "wire";

    private Wire() {}

    public static String topic(String space) {
        return "chalk/" + space + "/" + TOPIC_LEVEL;
    }

    static Encoder newFrame() {
        return new Encoder().number(VERSION);
    }

    static Decoder open(byte[] frame) {
        var in = new Decoder(frame);
        long version = in.number();
        if (version != VERSION) {
            throw new MalformedException(
                    "the other side speaks version " + version + " of the protocol, not " + VERSION);
        }
        return in;
    }
}
