package org.chalkspace.fuzzy.translate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.chalkspace.fuzzy.ground.Formula;
import org.chalkspace.fuzzy.ground.GroundRule;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.fuzzy.FuzzyLogic;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/**
 * The crisp rules for a fuzzy program. Rules that have no degrees in play stay as they are. Any other, such as rule 7
 * here, becomes several.
 *
 * <pre>
 * cosy(R) :- room(R), #luk(warm(R), not loud(R)).
 *
 * #instance(7, (R,), (cosy(R), warm(R), loud(R))) :- room(R), #may:warm(R).
 * #may:cosy(R) :- room(R), #may:warm(R).
 *
 * cosy(R) :- room(R), warm(R), #gives7(R,Degree), #weighs(R).
 * #weighs(R) :- #gives7(R,Degree), loud(R).
 * #weighs(R) :- #gives7(R,Degree), not loud(R).
 * </pre>
 *
 * <p>The first two are the <em>grounding</em>: their atoms list the ground rules. The others are the
 * <em>derivations</em>. Once the degrees are known, {@code #gives7} is added as a fact for each instance that gives its
 * head its degree. An atom is then true just if its degree is above 0, and its crisp lineage is that of its degree.
 */
public final class Translation {
    /** A ground rule: the rule's number, the values of its variables, and those of its atoms and numbers. */
    public static final Signature INSTANCE = new Signature(Signature.HIDDEN + "instance", 3);

    /** The term of a {@code #show}. */
    public static final Signature SHOWN = new Signature(Signature.HIDDEN + "shown", 1);

    public static final Signature GRADE = new Signature("grade", 2);

    static final Signature HOLD = new Signature("hold", 3);
    static final String POSSIBLE = Signature.HIDDEN + "may:";
    static final String GIVES = FuzzyLogic.GIVES;

    private final Predicates predicates;
    private final List<NormalRule> crisp = new ArrayList<>();
    private final List<GradedRule> graded = new ArrayList<>();

    /** A {@code foreign} rule stays crisp, unless its head is graded. It sees the atoms whose degree is above 0. */
    public Translation(List<NormalRule> written, Predicate<Statement> foreign) {
        List<NormalRule> rules = written.stream().map(Translation::withoutShow).toList();
        predicates = new Predicates(
                rules.stream().filter(rule -> !foreign.test(rule.origin())).toList());
        boolean hasForeign = rules.stream().map(NormalRule::origin).anyMatch(foreign);
        for (NormalRule rule : rules) {
            boolean isForeign = foreign.test(rule.origin());
            // The crisp search must know of a constraint, if it is to steer foreign choices round it.
            boolean staysCrisp = isForeign || (hasForeign && !hasDegrees(rule));
            if (rule.head() instanceof Head.Single head ? predicates.isGraded(head.atom()) : !staysCrisp) {
                graded.add(new GradedRule(graded.size(), rule, predicates));
            } else {
                crisp.add(isForeign ? rule : Bodies.crisp(rule));
            }
        }
    }

    private boolean hasDegrees(NormalRule rule) {
        return rule.head() instanceof Head.Bound
                || rule.rule().atoms().stream().anyMatch(predicates::isGraded)
                || Bodies.leaves(rule.body()).stream().anyMatch(Bodies::isGraded);
    }

    private static NormalRule withoutShow(NormalRule rule) {
        return rule.head() instanceof Head.Show show
                ? new NormalRule(
                        rule.rule()
                                .withHead(new Head.Single(new Atom(SHOWN.name(), List.of(show.term()), show.span()))),
                        rule.origin())
                : rule;
    }

    /** The crisp rules and the grounding. Without foreign rules they are stratified. */
    public List<NormalRule> grounding() {
        return crispAnd(GradedRule::addGrounding);
    }

    /** The crisp rules and the derivations. */
    public List<NormalRule> derivations() {
        return crispAnd(GradedRule::addDerivations);
    }

    /** The crisp rules, the grounding and the derivations. */
    public List<NormalRule> all() {
        List<NormalRule> rules = grounding();
        graded.forEach(rule -> rule.addDerivations(rules));
        return rules;
    }

    /**
     * The crisp rules, and each other rule with all its atoms under {@code not}. Any of them can sway a degree without
     * being among its sources, since a rule that gives less than another leaves no trace.
     */
    public List<NormalRule> outline() {
        return crispAnd(GradedRule::addOutline);
    }

    private List<NormalRule> crispAnd(BiConsumer<GradedRule, List<NormalRule>> kind) {
        List<NormalRule> rules = new ArrayList<>(crisp);
        graded.forEach(rule -> kind.accept(rule, rules));
        return rules;
    }

    public boolean isGraded(Value.Function atom) {
        return predicates.isGraded(Signature.of(atom));
    }

    /** The stratum of a graded atom's {@link Node}. */
    public int stratumOf(Value.Function atom) {
        return predicates.stratumOf(Signature.of(atom));
    }

    /** The ground rule for an atom of {@link #INSTANCE}. */
    public GroundRule read(
            Value.Function instance, Function<Value.Function, Node> nodes, Consumer<Diagnostic> warnings) {
        return new InstanceReader(graded.get(numberOf(instance)), instance, nodes, warnings).read();
    }

    private static int numberOf(Value.Function instance) {
        return (int) ((Value.Int) instance.arguments().get(0)).value();
    }

    /** The ground rule for a graded atom that is given as a fact. The grounding needs its {@link #possible} too. */
    public static GroundRule fact(Node atom) {
        Statement origin = Rule.fact(Atom.of(atom.value(), Span.NONE));
        return GroundRule.deriving(atom.value(), origin, atom, new Formula.Constant(Rational.ONE));
    }

    public static Value.Function possible(Value.Function atom) {
        return new Value.Function(POSSIBLE + atom.name(), atom.arguments());
    }

    /** The fact that a ground rule gives its head this degree. A {@link #fact} needs none, and neither does 0. */
    public static Optional<Value.Function> gives(GroundRule rule, Rational degree) {
        Value.Function instance = rule.name();
        if (degree.signum() == 0 || !instance.name().equals(INSTANCE.name())) {
            return Optional.empty();
        }
        List<Value> arguments =
                new ArrayList<>(((Value.Function) instance.arguments().get(1)).arguments());
        arguments.add(degree.toValue());
        return Optional.of(new Value.Function((GIVES + numberOf(instance)).intern(), arguments));
    }
}
