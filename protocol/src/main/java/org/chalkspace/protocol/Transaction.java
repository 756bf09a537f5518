package org.chalkspace.protocol;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Operations that apply in order, and all or not at all. Readers see only their net effect. If there is none, the
 * version does not rise.
 */
public final class Transaction {
    private final List<Operation> operations;
    private final Map<String, String> prefixes;
    private final @Nullable Guard guard;
    private final long leaseToken;
    private final Chain chain;

    private Transaction(Builder builder) {
        operations = List.copyOf(builder.operations);
        prefixes = Collections.unmodifiableMap(new TreeMap<>(builder.prefixes));
        guard = builder.guard;
        leaseToken = builder.leaseToken;
        chain = builder.chain;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** A builder that has all of this but its operations. */
    @Internal
    public Builder rebuilder() {
        Builder builder = builder().underLease(leaseToken).chain(chain);
        builder.prefixes.putAll(prefixes);
        builder.guard = guard;
        return builder;
    }

    public List<Operation> operations() {
        return operations;
    }

    public Map<String, String> prefixes() {
        return prefixes;
    }

    public @Nullable Guard guard() {
        return guard;
    }

    /** The fencing token of the lease that it is written under, or 0. */
    public long leaseToken() {
        return leaseToken;
    }

    public Chain chain() {
        return chain;
    }

    /** Gathers a transaction. Each {@link Operation} says what it does. */
    public static final class Builder {
        private final List<Operation> operations = new ArrayList<>();
        private final Map<String, String> prefixes = new HashMap<>();
        private @Nullable Guard guard;
        private long leaseToken;
        private Chain chain = Chain.NONE;

        private Builder() {}

        public Builder add(Operation operation) {
            operations.add(operation);
            return this;
        }

        public Builder addAll(Collection<? extends Operation> more) {
            operations.addAll(more);
            return this;
        }

        public Builder put(Triple triple) {
            return put(triple, Attributes.NONE);
        }

        public Builder put(Triple triple, Attributes attributes) {
            return add(new Operation.Put(triple, attributes));
        }

        public Builder set(Triple triple) {
            return set(triple, Attributes.NONE);
        }

        public Builder set(Triple triple, Attributes attributes) {
            return add(new Operation.Replace(triple, attributes));
        }

        public Builder hold(Triple triple, Attributes attributes) {
            return add(new Operation.Hold(triple, attributes));
        }

        public Builder release(Triple triple) {
            return add(new Operation.Release(triple));
        }

        public Builder delete(Triple triple) {
            return add(new Operation.Delete(triple));
        }

        public Builder clear(Pattern pattern) {
            return add(new Operation.Clear(pattern));
        }

        public Builder remove(Assertion.Key key) {
            return add(new Operation.Remove(key));
        }

        /** Offers the space a short name for a namespace. The first declaration of a prefix stands. */
        public Builder prefix(String prefix, String namespace) {
            prefixes.put(prefix, namespace);
            return this;
        }

        public Builder guard(Guard condition) {
            guard = condition;
            return this;
        }

        /** Commits only while the caller's lease has this token. Holding and releasing need it. */
        public Builder underLease(long token) {
            leaseToken = token;
            return this;
        }

        @Internal
        public Builder chain(Chain cause) {
            chain = cause;
            return this;
        }

        public Transaction build() {
            return new Transaction(this);
        }
    }
}
