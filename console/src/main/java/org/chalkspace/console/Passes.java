package org.chalkspace.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.identity.Digests;
import org.jspecify.annotations.Nullable;

/** Random secrets, each of which stands for an identity for a while. They last no longer than the node runs. */
final class Passes {
    private static final int SECRET_BYTES = 32;
    private static final int MOST_FOR_A_NAME = 20;
    private static final int MOST = 10_000;

    private record Pass(Identity holder, Instant end) {}

    private final SecureRandom random = new SecureRandom();
    private final InstantSource clock;
    private final Duration lifetime;
    /** Oldest first, by the digest of the secret, so that the time of a look-up says nothing of any secret. */
    private final Map<String, Pass> passes = new LinkedHashMap<>();

    Passes(InstantSource clock, Duration lifetime) {
        this.clock = clock;
        this.lifetime = lifetime;
    }

    /** Past a limit, the oldest pass ends: first the holder's own, so that nobody can crowd others out. */
    String issue(Identity holder) {
        passes.values().removeIf(this::hasEnded);
        List<String> own = passes.entrySet().stream()
                .filter(entry -> entry.getValue()
                        .holder()
                        .party()
                        .name()
                        .equals(holder.party().name()))
                .map(Map.Entry::getKey)
                .toList();
        if (own.size() >= MOST_FOR_A_NAME) {
            passes.remove(own.get(0));
        } else if (passes.size() >= MOST) {
            passes.remove(passes.keySet().iterator().next());
        }
        byte[] bytes = new byte[SECRET_BYTES];
        random.nextBytes(bytes);
        String secret = Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
        passes.put(digest(secret), new Pass(holder, clock.instant().plus(lifetime)));
        return secret;
    }

    Optional<Identity> holder(String secret) {
        return holderOf(passes.get(digest(secret)));
    }

    /** Ends a pass, and says whose it was. */
    Optional<Identity> take(String secret) {
        return holderOf(passes.remove(digest(secret)));
    }

    private Optional<Identity> holderOf(@Nullable Pass pass) {
        return pass == null || hasEnded(pass) ? Optional.empty() : Optional.of(pass.holder());
    }

    private boolean hasEnded(Pass pass) {
        return !clock.instant().isBefore(pass.end());
    }

    private static String digest(String secret) {
        return HexFormat.of().formatHex(Digests.sha256(secret.getBytes(UTF_8)));
    }
}
