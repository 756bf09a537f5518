package org.chalkspace.kp.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.rewrite.Misspellings;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;

/** Warns of what can never take effect in a policy, since a ban with a slip in it lets everything through. */
final class Slips {
    private static final Signature RULESET = new Signature("ruleset", 2);
    private static final Signature HASRULE = new Signature("hasrule", 2);
    private static final Set<Signature> GIVEN = Set.of(RULESET, Signature.TRIPLE, Time.NOW, Time.CLOCK);

    private record Expected(Predicate<Value> test, String what) {}

    private static final Expected NAME = new Expected(Value.Str.class::isInstance, "a name in double quotes");
    private static final Expected SECONDS = new Expected(Arithmetic::isNumber, "a number of seconds");
    private static final Expected IRI = new Expected(Value.Iri.class::isInstance, "an IRI with a declared prefix");

    /** What the last argument must be, for the predicates of the contract and of the ready policies. */
    private static final Map<String, Expected> LAST_ARGUMENT = Map.ofEntries(
            Map.entry("owner/2", NAME),
            Map.entry("prov/2", NAME),
            Map.entry("contributor/2", NAME),
            Map.entry("ruleset/2", NAME),
            Map.entry("import/1", NAME),
            Map.entry("may_constrain/1", NAME),
            Map.entry("listed/1", NAME),
            Map.entry("banned/1", NAME),
            Map.entry("trusted/1", NAME),
            Map.entry("maxage/1", SECONDS),
            Map.entry("fresh_for/1", SECONDS),
            Map.entry("timeless/1", IRI));

    private Slips() {}

    static List<Diagnostic> find(Program written, NormalProgram program) {
        List<Atom> atoms = program.rules().stream()
                .flatMap(rule -> rule.rule().atoms().stream())
                .toList();
        // The vocabulary of reified rules is large, so a policy that reads them gets the benefit of the doubt.
        boolean readsRules = atoms.stream().anyMatch(atom -> atom.signature().equals(HASRULE));
        List<Diagnostic> slips =
                new ArrayList<>(Misspellings.find(written, predicate -> readsRules || isGiven(predicate)));
        atoms.stream().flatMap(Slips::wrongArgument).distinct().forEach(slips::add);
        return slips;
    }

    private static boolean isGiven(Signature predicate) {
        return GIVEN.contains(predicate)
                || Entry.PREDICATES.contains(predicate)
                || predicate.iri().isPresent();
    }

    private static Stream<Diagnostic> wrongArgument(Atom atom) {
        int arity = atom.arguments().size();
        Expected expected = LAST_ARGUMENT.get(atom.name() + "/" + arity);
        return expected != null
                        && atom.arguments().get(arity - 1) instanceof Term.Constant last
                        && !expected.test().test(last.value())
                ? Stream.of(Diagnostic.warning(
                        last.span(), "this has no effect: " + atom.name() + " takes " + expected.what()))
                : Stream.empty();
    }
}
