package org.chalkspace.kp.check.behaviour;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;

/** An atom with a wildcard wherever it has a variable. A triple is always a {@code triple/3}. */
record Shape(Signature predicate, List<Optional<Value>> arguments) {
    static final int SUBJECT = 0;
    static final int PROPERTY = 1;
    static final int OBJECT = 2;

    static Shape of(Atom atom) {
        Atom plain = asTriple(atom);
        return new Shape(
                plain.signature(),
                plain.arguments().stream()
                        .map(term -> Optional.ofNullable(Arithmetic.evaluate(term)))
                        .toList());
    }

    /** {@code "ex:p"(S,O)} as {@code triple(S,"ex:p",O)}, and any other atom as it is. */
    static Atom asTriple(Atom atom) {
        String iri = atom.signature().iri().orElse(null);
        if (iri == null) {
            return atom;
        }
        Term property = new Term.Constant(new Value.Iri(iri), atom.span());
        List<Term> parts =
                List.of(atom.arguments().get(0), property, atom.arguments().get(1));
        return new Atom(Signature.TRIPLE.name(), parts, atom.negative(), atom.span());
    }

    boolean isTriple() {
        return predicate.equals(Signature.TRIPLE);
    }

    /** The same arguments under another predicate. */
    Shape as(Signature other) {
        return new Shape(other, arguments);
    }

    Shape withAnyObject() {
        return isTriple()
                ? new Shape(predicate, List.of(arguments.get(SUBJECT), arguments.get(PROPERTY), Optional.empty()))
                : this;
    }

    boolean matches(Value.Function atom) {
        if (!predicate.equals(Signature.of(atom))) {
            return false;
        }
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).isPresent()
                    && !arguments.get(i).get().equals(atom.arguments().get(i))) {
                return false;
            }
        }
        return true;
    }

    /** Whether some atom matches both. */
    boolean overlaps(Shape other) {
        if (!predicate.equals(other.predicate)) {
            return false;
        }
        for (int i = 0; i < arguments.size(); i++) {
            Optional<Value> own = arguments.get(i);
            if (own.isPresent() && other.arguments.get(i).isPresent() && !own.equals(other.arguments.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** The shape of the atoms that match both this and one that it overlaps. */
    Shape meet(Shape other) {
        return new Shape(
                predicate,
                IntStream.range(0, arguments.size())
                        .mapToObj(i -> arguments.get(i).or(() -> other.arguments.get(i)))
                        .toList());
    }
}
