package org.chalkspace.solver.incremental;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;
import org.jspecify.annotations.Nullable;

/** The table of each predicate that the rules mention. */
final class Tables {
    private final Map<Signature, Table> bySignature = new LinkedHashMap<>();
    private final Set<Signature> outputs;
    private int madeUp;

    Tables(Set<Signature> outputs) {
        this.outputs = outputs;
    }

    Table of(Signature predicate) {
        return bySignature.computeIfAbsent(predicate, key -> new Table(bySignature.size(), outputs.contains(key)));
    }

    @Nullable
    Table find(Value.Function atom) {
        return bySignature.get(Signature.of(atom));
    }

    /** A name for a predicate that neither users nor rewrites can write. */
    String freshName(String purpose) {
        return Signature.HIDDEN + Signature.HIDDEN + purpose + madeUp++;
    }

    Collection<Table> all() {
        return bySignature.values();
    }

    Set<Table> among(Set<Signature> predicates) {
        return predicates.stream()
                .map(bySignature::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }
}
