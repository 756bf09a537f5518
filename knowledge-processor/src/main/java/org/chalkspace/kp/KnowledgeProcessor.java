package org.chalkspace.kp;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chalkspace.kp.actor.Host;
import org.chalkspace.kp.policy.Hospitality;
import org.chalkspace.kp.policy.Policy;
import org.chalkspace.kp.reason.Rulebook;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.source.PublishedRules;
import org.chalkspace.kp.source.RuleFiles;
import org.chalkspace.kp.source.RuleSource;
import org.chalkspace.kp.step.Health;
import org.chalkspace.kp.step.Settings;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A running KP: it keeps a space's board as its rules want it, until it is closed.
 *
 * <pre>{@code
 * try (var kp = KnowledgeProcessor.ofFiles(List.of(Path.of("lights.lp")))
 *         .start(SpaceUrl.parse(SpaceUrl.DEFAULT), Identity.steward(Party.of("lights")))) {
 *     kp.ended().join();
 * }
 * }</pre>
 */
public final class KnowledgeProcessor implements AutoCloseable {
    private static final long SECONDS_TO_FINISH_A_STEP = 5;

    /** What a KP is once it is ready. */
    public enum Role {
        /** It holds the lease on its name, and has taken its first step. */
        ACTIVE,

        /** Another process holds the lease. This one takes over when that one is gone. */
        STANDBY
    }

    private final Client client;
    private final Health health;
    private final Host host;

    private KnowledgeProcessor(Client client, Settings settings) {
        this.client = client;
        health = new Health(settings.log());
        host = new Host(client, settings, health);
        var unused = host.ended().whenComplete((done, failure) -> {
            client.close();
            health.ready().completeExceptionally(new IllegalStateException("the KP ended before it was ready"));
        });
    }

    /**
     * Reads rules from files. The KP reads them again when they, or the files that they include, change.
     *
     * @param plugins whose sources the rules may call, on the KP's thread. The caller closes them after the KP.
     * @throws RefusedException if the rules cannot run; its message gives each place and cause
     */
    public static Builder ofFiles(List<Path> files, Plugin... plugins) throws IOException {
        Catalogue sources = sourcesOf(plugins);
        return new Builder(
                read(files, Dialect.CRISP, program -> new Rulebook(program, Dialect.CRISP, sources)), sources);
    }

    private static Catalogue sourcesOf(Plugin... plugins) {
        Catalogue sources = Catalogue.BUILT_IN;
        try {
            for (Plugin plugin : plugins) {
                sources = sources.with(plugin);
            }
        } catch (IllegalArgumentException clash) {
            throw new RefusedException(String.valueOf(clash.getMessage()), clash);
        }
        return sources;
    }

    /**
     * Like {@link #ofFiles}, for fuzzy rules, in which {@code grade(S,P)} holds the triple {@code S P degree}.
     *
     * @throws RefusedException if the rules cannot run, or the module {@code solver-fuzzy} is not installed
     */
    public static Builder ofFuzzyFiles(List<Path> files) throws IOException {
        return new Builder(
                read(files, Dialect.FUZZY, program -> new Rulebook(program, Dialect.FUZZY, Catalogue.BUILT_IN)),
                Catalogue.BUILT_IN);
    }

    private static <T> RuleSource<T> read(List<Path> files, Dialect dialect, Function<Program, T> check)
            throws IOException {
        try {
            return new RuleFiles<>(files, dialect, check);
        } catch (ProgramException broken) {
            throw new RefusedException(broken.getMessage(), broken);
        }
    }

    /** Takes rules from the space, named {@code OWNER/SET}. The KP follows new versions, and trusts them as its own. */
    public static Builder ofPublished(String set, Plugin... plugins) {
        Catalogue sources = sourcesOf(plugins);
        return new Builder(
                new PublishedRules<>(RuleSetName.parse(set), program -> new Rulebook(program, Dialect.CRISP, sources)),
                sources);
    }

    /** Completes once the KP works or stands by, and fails if it crashes or is closed before that. */
    public CompletableFuture<Role> ready() {
        return health.ready().thenApply(active -> active ? Role.ACTIVE : Role.STANDBY);
    }

    /**
     * Has the KP read its clock at once; call this after setting that clock. Completes when the KP has written what
     * follows from the new time, or cannot: it stands by, loops, is refused or has crashed.
     */
    public CompletableFuture<Void> catchUp() {
        CompletableFuture<Void> rested = health.waiters().join();
        host.wake();
        return rested;
    }

    public CompletableFuture<Void> ended() {
        return host.ended().thenRun(() -> {});
    }

    /** Stops the KP. What it holds stays until its lease runs out, so that a restart changes nothing. */
    @Override
    public void close() {
        health.stop();
        host.stop();
        ended().completeOnTimeout(null, SECONDS_TO_FINISH_A_STEP, TimeUnit.SECONDS)
                .join();
        client.close();
    }

    /** The settings of a KP that is yet to start. */
    public static final class Builder {
        private static final Duration SHORTEST_LEASE = Duration.ofMillis(100);
        private static final Duration LONGEST_LEASE = Duration.ofDays(7);
        private static final Duration LONGEST_TIME_LIMIT = Duration.ofHours(1);

        private final RuleSource<Rulebook> rules;
        private final Catalogue sources;
        private final Set<RuleSetName> imports = new HashSet<>();
        private final Set<Value> accepted = new HashSet<>();
        private RuleSource<Policy> policy = RuleSource.of(Policy.NONE);
        private @Nullable Set<String> allow;
        private long guestInstances = 100_000;
        private Duration guestTime = Duration.ofSeconds(2);
        private Duration lease = Duration.ofSeconds(30);
        private Clock clock = Clock.system(ZoneId.systemDefault());
        private Duration timeLimit = Duration.ofSeconds(2);
        private int maxChain = 10_000;
        private Consumer<String> log = LoggerFactory.getLogger(KnowledgeProcessor.class)::warn;

        private Builder(RuleSource<Rulebook> rules, Catalogue sources) {
            this.sources = sources;
            this.rules = rules;
        }

        /** How long what the KP holds outlasts it. The default is 30 seconds. */
        public Builder lease(Duration length) {
            require(isWithin(length, SHORTEST_LEASE, LONGEST_LEASE), "a lease must last from 0.1 seconds to 7 days");
            lease = length;
            return this;
        }

        /** The time of {@code now/1}, and with its zone that of {@code clock/3}. The default is the system's. */
        public Builder clock(Clock source) {
            clock = source;
            return this;
        }

        /** How long a step may search, and may keep others' writes waiting. The default is 2 seconds. */
        public Builder timeLimit(Duration limit) {
            require(
                    isWithin(limit, Duration.ofMillis(1), LONGEST_TIME_LIMIT),
                    "a step's time limit must be from a millisecond to an hour");
            timeLimit = limit;
            return this;
        }

        /** How many steps in a row may answer the KP's own writes before it is slowed. The default is 10,000. */
        public Builder maxChain(int steps) {
            require(steps >= 100, "the longest chain must be at least 100 steps");
            maxChain = steps;
            return this;
        }

        /**
         * Obeys the policy in these files, and reads them again when they change.
         *
         * @throws RefusedException if the policy cannot run
         */
        public Builder policyFiles(List<Path> files) throws IOException {
            policy = read(files, Dialect.CRISP, Policy::new);
            return this;
        }

        /** Obeys the published set {@code OWNER/SET} as its policy. While there is no such set, it writes nothing. */
        public Builder policyPublished(String set) {
            policy = new PublishedRules<>(RuleSetName.parse(set), Policy::new);
            return this;
        }

        /** Also runs the published set {@code OWNER/SET}, as foreign rules. */
        public Builder importSet(String set) {
            imports.add(RuleSetName.parse(set));
            return this;
        }

        /** Lets foreign rules derive the KP's predicate of this name, or write the predicate {@code <IRI>}. */
        public Builder accept(String predicate) {
            accepted.add(Hospitality.predicate(predicate));
            return this;
        }

        /** Limits the KP's own rules to facts that have one of these owners or tags. */
        public Builder allow(Set<String> ownersAndTags) {
            allow = Attributes.NONE.withAllow(ownersAndTags).allow();
            return this;
        }

        /** How many ground rule instances each foreign set may have. The default is 100,000. */
        public Builder guestInstances(long most) {
            require(most > 0, "a foreign set's budget of instances must be at least 1");
            guestInstances = most;
            return this;
        }

        /** How long each foreign set may ground, or search by itself, in one step. The default is 2 seconds. */
        public Builder guestTime(Duration limit) {
            require(
                    isWithin(limit, Duration.ofMillis(1), LONGEST_TIME_LIMIT),
                    "a foreign set's time limit must be from a millisecond to an hour");
            guestTime = limit;
            return this;
        }

        /** Takes each new problem, warning and reload, on the KP's thread. The default is an SLF4J logger. */
        public Builder log(Consumer<String> messages) {
            log = messages;
            return this;
        }

        /**
         * Connects and starts. From then on the KP reconnects by itself.
         *
         * @param identity a steward, whose name is the KP's
         * @throws UnreachableException if no node answers
         */
        public KnowledgeProcessor start(SpaceUrl url, Identity identity) {
            require(identity.isSteward(), "a KP must be a steward, and " + identity + " is not");
            var hospitality = new Hospitality(imports, accepted, allow, guestInstances, guestTime, sources);
            return new KnowledgeProcessor(
                    Client.connect(url, identity),
                    new Settings(rules, policy, hospitality, lease, clock, timeLimit, maxChain, log));
        }

        private static boolean isWithin(Duration value, Duration least, Duration most) {
            return value.compareTo(least) >= 0 && value.compareTo(most) <= 0;
        }

        private static void require(boolean condition, String refusal) {
            if (!condition) {
                throw new RefusedException(refusal);
            }
        }
    }
}
