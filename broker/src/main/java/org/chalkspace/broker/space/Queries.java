package org.chalkspace.broker.space;

import java.util.function.BooleanSupplier;
import org.chalkspace.protocol.Identity;

/** Answers the SPARQL queries that reach a space over our own clients' connections. It is for use on the event loop. */
public interface Queries {
    Queries NONE = (caller, call, text, accept, sink, left) ->
            sink.reply(out -> out.refused(call, "this node answers no queries"));

    /** {@code left} tells, on any thread, that the connection has ended. */
    void answer(Identity caller, long call, String text, String accept, Parcel.Sink sink, BooleanSupplier left);
}
