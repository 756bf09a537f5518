package org.chalkspace.fuzzy.search;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes theories, of which only the latest can be used. It loads Z3 when the first one is asked for. */
public final class Theories implements AutoCloseable {
    private @Nullable Z3 z3;
    private @Nullable Theory latest;
    private long calls;
    private long loops;

    Theory of(Part part) {
        try {
            if (z3 == null || z3.wasInterrupted()) {
                close();
                z3 = new Z3();
            }
            latest = z3.theoryOf(part);
            return latest;
        } catch (LinkageError missing) {
            Throwable cause = Objects.requireNonNullElse(missing.getCause(), missing);
            throw new Undecidable(
                    part,
                    "this cycle through negation needs Z3, which "
                            + (cause instanceof ClassNotFoundException
                                    ? "is not installed"
                                    : "cannot be loaded (" + cause.getMessage() + ")"),
                    "Z3 comes in the jars z3-turnkey and turnkey-support, and unpacks itself into java.io.tmpdir.");
        }
    }

    boolean isLatest(Theory theory) {
        return theory.equals(latest);
    }

    void countCall() {
        calls++;
    }

    void countLoop() {
        loops++;
    }

    /** How often Z3 was asked for a model. */
    public long calls() {
        return calls;
    }

    /** How many loop formulas were needed. */
    public long loops() {
        return loops;
    }

    /** Frees Z3's memory, which the collector does not see. */
    @Override
    public void close() {
        if (z3 != null) {
            z3.close();
            z3 = null;
            latest = null;
        }
    }
}
