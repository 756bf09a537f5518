package org.chalkspace.broker.http;

/** Paths that a node answers over HTTP. */
public interface Routes {
    /** Called on the event loop, once for each node that starts, before it listens. */
    void mount(Site site);
}
