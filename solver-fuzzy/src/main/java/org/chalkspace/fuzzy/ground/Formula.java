package org.chalkspace.fuzzy.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chalkspace.solver.syntax.TNorm;

/** A ground body. It never falls as one of its literals rises, and never exceeds any of them. */
public sealed interface Formula {
    /** Its degree, given that of each literal. */
    Rational degree(Function<Use, Rational> literals);

    void forEachUse(Consumer<Use> visitor);

    /** The same in the unknown atoms alone: the others are taken as they are, and constants are folded. */
    Formula over(Predicate<Node> unknown);

    /** Its degree with the atoms as they are. */
    default Rational degree() {
        return degree(Use::current);
    }

    /** How a literal reads its atom. All but {@link #POSITIVE} are fixed by the reduct. */
    enum Polarity {
        POSITIVE,
        NOT,
        NOT_NOT,
        GODEL
    }

    record Constant(Rational value) implements Formula {
        @Override
        public Rational degree(Function<Use, Rational> literals) {
            return value;
        }

        @Override
        public void forEachUse(Consumer<Use> visitor) {}

        @Override
        public Formula over(Predicate<Node> unknown) {
            return this;
        }
    }

    /** A literal. */
    record Use(Node atom, Polarity polarity) implements Formula {
        public Rational current() {
            return switch (polarity) {
                case POSITIVE, NOT_NOT -> atom.degree();
                case NOT -> atom.degree().complement();
                case GODEL -> atom.degree().signum() == 0 ? Rational.ONE : Rational.ZERO;
            };
        }

        @Override
        public Rational degree(Function<Use, Rational> literals) {
            return literals.apply(this);
        }

        @Override
        public void forEachUse(Consumer<Use> visitor) {
            visitor.accept(this);
        }

        @Override
        public Formula over(Predicate<Node> unknown) {
            return unknown.test(atom) ? this : new Constant(current());
        }
    }

    record Norm(TNorm norm, List<Formula> parts) implements Formula {
        /** The plainest formula for the t-norm of the parts. */
        public static Formula of(TNorm norm, List<Formula> parts) {
            List<Formula> kept = new ArrayList<>(parts.size());
            Rational constant = Rational.ONE;
            for (Formula part : parts) {
                for (Formula each : part instanceof Norm inner && inner.norm == norm ? inner.parts : List.of(part)) {
                    if (each instanceof Constant known) {
                        constant = apply(norm, constant, known.value());
                    } else {
                        kept.add(each);
                    }
                }
            }
            if (kept.isEmpty() || constant.signum() == 0) {
                return new Constant(constant);
            }
            if (!constant.equals(Rational.ONE)) {
                kept.add(new Constant(constant));
            }
            return kept.size() == 1 ? kept.get(0) : new Norm(norm, List.copyOf(kept));
        }

        private static Rational apply(TNorm norm, Rational first, Rational second) {
            return switch (norm) {
                case MINIMUM -> first.min(second);
                case LUKASIEWICZ -> first.minus(second.complement()).max(Rational.ZERO);
                case PRODUCT -> first.times(second);
            };
        }

        @Override
        public Rational degree(Function<Use, Rational> literals) {
            Rational degree = parts.get(0).degree(literals);
            for (int i = 1; i < parts.size() && degree.signum() > 0; i++) {
                degree = apply(norm, degree, parts.get(i).degree(literals));
            }
            return degree;
        }

        @Override
        public void forEachUse(Consumer<Use> visitor) {
            parts.forEach(part -> part.forEachUse(visitor));
        }

        @Override
        public Formula over(Predicate<Node> unknown) {
            return of(norm, parts.stream().map(part -> part.over(unknown)).toList());
        }
    }
}
