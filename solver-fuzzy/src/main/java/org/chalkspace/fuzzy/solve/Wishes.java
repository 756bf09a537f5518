package org.chalkspace.fuzzy.solve;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.search.Wish;
import org.chalkspace.fuzzy.translate.Translation;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.term.Arithmetic;

/** The degrees with which a step would write nothing. */
final class Wishes {
    private static final Signature HELD = new Signature("held", 3);

    private final SessionOptions options;

    /** The degree that is held for each subject and predicate. */
    private final Map<List<Value>, BigDecimal> held = new HashMap<>();

    Wishes(SessionOptions options) {
        this.options = options;
    }

    /** Takes note of a fact, if it is a held degree. */
    void hear(Value.Function fact, boolean holds) {
        if (Signature.of(fact).equals(HELD)
                && Arithmetic.isNumber(fact.arguments().get(2))) {
            List<Value> graded = List.copyOf(fact.arguments().subList(0, 2));
            BigDecimal degree = Arithmetic.toDecimal(fact.arguments().get(2));
            if (holds) {
                held.put(graded, degree);
            } else {
                held.remove(graded, degree);
            }
        }
    }

    Optional<Wish> about(Node atom) {
        Signature predicate = Signature.of(atom.value());
        if (predicate.equals(Translation.GRADE)) {
            BigDecimal degree = held.get(atom.value().arguments());
            return Optional.of(degree == null ? Wish.absent(atom) : Wish.writtenAs(atom, degree));
        }
        if (!options.outputs().contains(predicate)) {
            return Optional.empty();
        }
        return switch (options.leaning().toward(atom.value())) {
            case TRUE -> Optional.of(Wish.present(atom));
            case FALSE -> Optional.of(Wish.absent(atom));
            case EITHER -> Optional.empty();
        };
    }
}
