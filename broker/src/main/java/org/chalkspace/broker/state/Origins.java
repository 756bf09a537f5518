package org.chalkspace.broker.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** The last batch of each run of a node, so that one that is sent again applies once, and a straggler not at all. */
final class Origins {
    private static final int MAX_ORIGINS = 64;

    /** The run that logged longest ago comes first, and is forgotten first. */
    private final Map<Long, UUID> last = new LinkedHashMap<>();

    Origins(List<UUID> lastBatches) {
        lastBatches.forEach(batch -> last.put(batch.getMostSignificantBits(), batch));
    }

    /** Says whether the batch is to be applied. */
    boolean advanceTo(UUID batch) {
        long origin = batch.getMostSignificantBits();
        UUID before = last.get(origin);
        if (before != null && before.getLeastSignificantBits() >= batch.getLeastSignificantBits()) {
            return false;
        }
        last.remove(origin);
        last.put(origin, batch);
        if (last.size() > MAX_ORIGINS) {
            last.remove(last.keySet().iterator().next());
        }
        return true;
    }

    List<UUID> lastBatches() {
        return List.copyOf(last.values());
    }
}
