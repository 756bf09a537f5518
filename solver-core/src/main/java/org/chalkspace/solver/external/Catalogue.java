package org.chalkspace.solver.external;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.builtin.BuiltIns;

/** The sources that a program may call. One that is added hides a built-in one of its name. */
public final class Catalogue {
    /** These only compute: none reads a file, a clock or the network. */
    public static final Catalogue BUILT_IN = new Catalogue(Map.of());

    private final Map<String, ExternalSource> added;

    private Catalogue(Map<String, ExternalSource> added) {
        this.added = added;
    }

    /**
     * Adds a plugin's sources.
     *
     * @throws IllegalArgumentException if one has the name of a source that was added before
     */
    public Catalogue with(Plugin plugin) {
        Map<String, ExternalSource> more = new HashMap<>(added);
        for (ExternalSource source : plugin.sources()) {
            if (more.put(source.name(), source) != null) {
                throw new IllegalArgumentException(source + " is declared twice");
            }
        }
        return new Catalogue(more);
    }

    /** Leaves out the added sources whose names fail the test. */
    public Catalogue only(Predicate<String> allowed) {
        Map<String, ExternalSource> kept = new HashMap<>(added);
        kept.keySet().removeIf(allowed.negate());
        return new Catalogue(kept);
    }

    public Optional<ExternalSource> find(String name) {
        return Optional.ofNullable(added.get(name)).or(() -> Optional.ofNullable(BuiltIns.BY_NAME.get(name)));
    }

    public Set<String> names() {
        Set<String> names = new TreeSet<>(added.keySet());
        names.addAll(BuiltIns.BY_NAME.keySet());
        return names;
    }
}
