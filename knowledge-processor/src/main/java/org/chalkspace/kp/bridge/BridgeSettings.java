package org.chalkspace.kp.bridge;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;

/**
 * What a bridge carries.
 *
 * @param filters the topics of the devices
 * @param exposed the predicates that Home Assistant is shown
 * @param staleAfter how long readings outlast the means of hearing of newer ones
 */
public record BridgeSettings(List<String> filters, Set<Term.Iri> exposed, String discoveryPrefix, Duration staleAfter) {
    public static final String DISCOVERY_PREFIX = "homeassistant";
    public static final int STALE_AFTER_SECONDS = 300;

    public BridgeSettings {
        filters = List.copyOf(filters);
        exposed = Set.copyOf(exposed);
        filters.forEach(Filter::parse);
        if (filters.isEmpty() && exposed.isEmpty()) {
            throw new RefusedException("say which topics are devices, as in --topic 'zigbee2mqtt/#'");
        }
        if (!Filter.isPlainTopic(discoveryPrefix)) {
            throw new RefusedException(Term.Literal.of(discoveryPrefix)
                    + " cannot be a discovery prefix: it must be a topic, without + or #");
        }
        if (staleAfter.isNegative() || staleAfter.isZero()) {
            throw new RefusedException("--stale-after takes a time above zero");
        }
    }
}
