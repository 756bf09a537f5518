package org.chalkspace.simulations.site;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chalkspace.broker.Link;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;

/** The links between a site's spaces. They run in the parent, which can thus ask whether they have caught up. */
final class Links implements AutoCloseable {
    private final Function<String, Client> connect;
    private final Map<String, Client> clients = new HashMap<>();
    private final List<Link> running = new ArrayList<>();

    /** Takes the way to connect to a space as a steward. */
    Links(Function<String, Client> connect) {
        this.connect = connect;
    }

    /** Returns once the copy has caught up. */
    synchronized void start(Description.Link wanted, Consumer<RuntimeException> failure) {
        Client source = clients.computeIfAbsent(wanted.from(), connect);
        Client target = clients.computeIfAbsent(wanted.to(), connect);
        wanted.line().blame(() -> {
            Prefixes prefixes = source.prefixes().with(target.prefixes().namespaces());
            Link link = Link.start(source, target, wanted.selection().patterns(prefixes));
            running.add(link);
            link.failure().thenAccept(cause -> failure.accept(stopped(wanted, cause)));
        });
    }

    private static RefusedException stopped(Description.Link link, String cause) {
        return link.line().refuse("the link has stopped: " + cause);
    }

    synchronized boolean areCurrent() {
        return running.stream().allMatch(Link::isCurrent);
    }

    @Override
    public synchronized void close() {
        running.forEach(Link::close);
        clients.values().forEach(Client::close);
    }
}
