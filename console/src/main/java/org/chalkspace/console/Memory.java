package org.chalkspace.console;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the views keep of each space between requests. All but the ledger, which is small, goes once nobody looks. */
final class Memory {
    static final Duration IDLE = Duration.ofMinutes(2);

    private record Kept(Catalogue catalogue, Shelf shelf, Instant used) {}

    private final Map<String, Kept> kept = new ConcurrentHashMap<>();
    private final Map<String, Ledger> ledgers = new ConcurrentHashMap<>();

    Catalogue catalogue(Sight sight) {
        return use(sight).catalogue();
    }

    Shelf shelf(Sight sight) {
        return use(sight).shelf();
    }

    Ledger ledger(Sight sight) {
        return ledgers.computeIfAbsent(sight.space(), space -> new Ledger());
    }

    void forgetIdle(Instant now) {
        kept.values().removeIf(each -> each.used().plus(IDLE).isBefore(now));
    }

    private Kept use(Sight sight) {
        return kept.compute(
                sight.space(),
                (space, old) -> old == null
                        ? new Kept(new Catalogue(), new Shelf(), sight.now())
                        : new Kept(old.catalogue(), old.shelf(), sight.now()));
    }
}
