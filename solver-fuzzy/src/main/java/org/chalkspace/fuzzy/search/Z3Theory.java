package org.chalkspace.fuzzy.search;

import static java.util.Objects.requireNonNull;

import com.microsoft.z3.AlgebraicNum;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.Expr;
import com.microsoft.z3.RatNum;
import com.microsoft.z3.RealSort;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import com.microsoft.z3.Z3Exception;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.chalkspace.fuzzy.ground.Formula;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.solver.syntax.TNorm;

/**
 * A theory in real arithmetic. Each atom is at least every one of its bodies, and is 0 or at most one of them. Where it
 * can, it says so in clauses over inequalities, which Z3 handles far better than terms with conditions inside them.
 */
final class Z3Theory implements Theory {
    private static final int DIGITS_OF_AN_APPROXIMATION = 30;

    private final Z3 z3;
    private final Context context;
    private final Part part;
    private final Map<Node, Expr<RealSort>> variables = new LinkedHashMap<>();
    private final Map<GroundRule, Formula> bodies = new HashMap<>();
    private final Expr<RealSort> zero;
    private final Expr<RealSort> one;
    private final Expr<RealSort> margin;
    private final Solver solver;
    private List<Expr<RealSort>> last = List.of();

    Z3Theory(Z3 z3, Part part) {
        this.z3 = z3;
        this.context = z3.context;
        this.part = part;
        zero = number(Rational.ZERO);
        one = number(Rational.ONE);
        margin = context.mkRealConst("margin");
        Map<Node, Integer> numbers = new HashMap<>();
        part.atoms().forEach(atom -> numbers.put(atom, numbers.size()));
        part.rules().forEach(rule -> bodies.put(rule, rule.body().over(numbers::containsKey)));
        var copies = new Copies(bodies);
        for (Node atom : part.atoms()) {
            Copies.Original original = copies.originalOf(atom);
            Expr<RealSort> variable =
                    context.mkRealConst(context.mkSymbol(requireNonNull(numbers.get(original.atom()))));
            variables.put(atom, original.negated() ? context.mkSub(one, variable) : variable);
        }
        solver = z3.solver(bodies.values().stream().anyMatch(Z3Theory::multipliesAtoms));
        for (GroundRule rule : part.rules()) {
            Node head = rule.head();
            require(atMost(body(rule), head == null ? number(rule.bound()) : variable(head)));
        }
        variables.forEach((atom, variable) -> {
            require(context.mkGe(variable, zero));
            require(context.mkLe(variable, one));
            require(isSupported(
                    variable,
                    atom.supports().stream().filter(bodies::containsKey).toList()));
        });
    }

    private static boolean multipliesAtoms(Formula formula) {
        if (!(formula instanceof Formula.Norm norm)) {
            return false;
        }
        long unknown = norm.parts().stream()
                .filter(each -> !(each instanceof Formula.Constant))
                .count();
        return (norm.norm() == TNorm.PRODUCT && unknown > 1)
                || norm.parts().stream().anyMatch(Z3Theory::multipliesAtoms);
    }

    @Override
    public void addLoop(Collection<Node> loop, List<GroundRule> feeders) {
        Expr<RealSort> ceiling = context.mkFreshConst("loop", context.getRealSort());
        loop.forEach(atom -> require(context.mkLe(variable(atom), ceiling)));
        require(isSupported(ceiling, feeders));
    }

    @Override
    public void exclude(List<Rational> degrees) {
        List<BoolExpr> differences = new ArrayList<>();
        for (int i = 0; i < degrees.size(); i++) {
            Expr<RealSort> variable = variable(part.atoms().get(i));
            differences.add(context.mkGe(variable, plus(number(degrees.get(i)), margin)));
            differences.add(context.mkLe(plus(variable, margin), number(degrees.get(i))));
        }
        require(any(differences));
    }

    @Override
    public void excludeLast() {
        List<BoolExpr> differences = new ArrayList<>();
        for (int i = 0; i < last.size(); i++) {
            differences.add(context.mkNot(context.mkEq(variable(part.atoms().get(i)), last.get(i))));
        }
        require(any(differences));
    }

    @Override
    public Optional<Model> solve(List<Wish> wishes, Rational least, BooleanSupplier stop) {
        try {
            solver.push();
            require(least.signum() == 0 ? context.mkGt(margin, zero) : context.mkEq(margin, number(least)));
            wishes.forEach(this::grant);
            Status status = z3.check(solver, stop);
            if (status == Status.UNKNOWN || z3.wasInterrupted()) {
                throw gaveUp(solver.getReasonUnknown());
            }
            Optional<Model> model = status == Status.SATISFIABLE ? Optional.of(model()) : Optional.empty();
            solver.pop();
            return model;
        } catch (Z3Exception failure) {
            throw gaveUp(String.valueOf(failure.getMessage()));
        }
    }

    private RuntimeException gaveUp(String reason) {
        return z3.wasInterrupted()
                ? new CancellationException()
                : new Undecidable(part, "Z3 cannot decide this cycle through negation (" + reason + ")", "");
    }

    private void grant(Wish wish) {
        Expr<RealSort> variable = variable(wish.atom());
        if (wish.isExact()) {
            require(context.mkEq(variable, number(wish.low())));
        } else {
            require(context.mkGt(variable, number(wish.low())));
            require(context.mkLt(variable, number(wish.high())));
        }
    }

    private Model model() {
        var model = solver.getModel();
        last = variables.values().stream()
                .map(variable -> model.eval(variable, true))
                .toList();
        return new Model(
                last.stream().map(Z3Theory::degreeOf).toList(), last.stream().allMatch(RatNum.class::isInstance));
    }

    private static Rational degreeOf(Expr<RealSort> number) {
        RatNum fraction =
                number instanceof AlgebraicNum root ? root.toLower(DIGITS_OF_AN_APPROXIMATION) : (RatNum) number;
        // Its own numerator and denominator would be two more objects for Z3 to keep.
        String[] terms = (fraction + "/1").split("/", -1);
        return Rational.of(new BigInteger(terms[0]), new BigInteger(terms[1]));
    }

    private BoolExpr isSupported(Expr<RealSort> degree, List<GroundRule> rules) {
        List<BoolExpr> ways = new ArrayList<>(List.of(context.mkLe(degree, zero)));
        rules.forEach(rule -> ways.add(atLeast(body(rule), degree)));
        return any(ways);
    }

    /** That the formula is at most a degree, which is not negative. */
    private BoolExpr atMost(Formula formula, Expr<RealSort> degree) {
        if (formula instanceof Formula.Norm norm && norm.norm() == TNorm.MINIMUM) {
            return any(norm.parts().stream().map(each -> atMost(each, degree)).toList());
        }
        if (formula instanceof Formula.Use use && use.polarity() == Formula.Polarity.GODEL) {
            return any(List.of(context.mkGt(variable(use.atom()), zero), context.mkGe(degree, one)));
        }
        return context.mkLe(unclamped(formula), degree);
    }

    /** That the formula is at least a degree. It is right for one in (0,1], and never claims too much for another. */
    private BoolExpr atLeast(Formula formula, Expr<RealSort> degree) {
        if (formula instanceof Formula.Norm norm && norm.norm() == TNorm.MINIMUM) {
            return context.mkAnd(
                    norm.parts().stream().map(each -> atLeast(each, degree)).toArray(BoolExpr[]::new));
        }
        if (formula instanceof Formula.Use use && use.polarity() == Formula.Polarity.GODEL) {
            return context.mkLe(variable(use.atom()), zero);
        }
        return context.mkGe(unclamped(formula), degree);
    }

    /** The formula's degree, except that it may be negative in place of 0. */
    private Expr<RealSort> unclamped(Formula formula) {
        if (!(formula instanceof Formula.Norm norm && norm.norm() == TNorm.LUKASIEWICZ)) {
            return term(formula);
        }
        Expr<RealSort> sum = context.mkReal(1 - norm.parts().size());
        for (Formula each : norm.parts()) {
            sum = plus(sum, term(each));
        }
        return sum;
    }

    private Expr<RealSort> term(Formula formula) {
        if (formula instanceof Formula.Constant constant) {
            return number(constant.value());
        }
        if (formula instanceof Formula.Use use) {
            Expr<RealSort> variable = variable(use.atom());
            return switch (use.polarity()) {
                case POSITIVE, NOT_NOT -> variable;
                case NOT -> context.mkSub(one, variable);
                case GODEL -> context.mkITE(context.mkLe(variable, zero), one, zero);
            };
        }
        var norm = (Formula.Norm) formula;
        if (norm.norm() == TNorm.LUKASIEWICZ) {
            Expr<RealSort> sum = unclamped(norm);
            return context.mkITE(context.mkGe(sum, zero), sum, zero);
        }
        return norm.parts().stream()
                .map(this::term)
                .reduce((first, second) -> norm.norm() == TNorm.PRODUCT
                        ? context.mkMul(first, second)
                        : context.mkITE(context.mkLe(first, second), first, second))
                .orElseThrow();
    }

    private Expr<RealSort> plus(Expr<RealSort> first, Expr<RealSort> second) {
        return context.mkAdd(first, second);
    }

    private BoolExpr any(List<BoolExpr> alternatives) {
        return context.mkOr(alternatives.toArray(BoolExpr[]::new));
    }

    private Expr<RealSort> number(Rational number) {
        return context.mkReal(number.toString());
    }

    private Expr<RealSort> variable(Node atom) {
        return requireNonNull(variables.get(atom));
    }

    private Formula body(GroundRule rule) {
        return requireNonNull(bodies.get(rule));
    }

    private void require(BoolExpr formula) {
        solver.add(new BoolExpr[] {formula});
    }
}
