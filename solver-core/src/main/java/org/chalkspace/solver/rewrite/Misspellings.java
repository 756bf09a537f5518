package org.chalkspace.solver.rewrite;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Spelling;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** Warns of predicates that nothing derives, and of strings that look like IRIs with a misspelt prefix. */
public final class Misspellings {
    private static final Pattern PREFIXED = Pattern.compile("([A-Za-z][\\w-]*):[\\w][^\\s]*");
    private static final int MOST_WARNINGS = 20;

    private final Prefixes prefixes;
    private final Printer printer;
    private final Set<Signature> derived = new HashSet<>();
    private final Map<Signature, Span> used = new LinkedHashMap<>();
    private final Map<String, Term.Constant> strangePrefixes = new LinkedHashMap<>();
    private boolean derivesAnyTriple;

    private Misspellings(Program program) {
        this.prefixes = program.prefixes();
        this.printer = new Printer(prefixes);
        program.statements().forEach(this::read);
    }

    /** Finds the warnings, given a test of whether atoms of a predicate come from outside the program. */
    public static List<Diagnostic> find(Program program, Predicate<Signature> given) {
        return find(program, given, Set.of());
    }

    /** Finds the warnings for a program that gets facts with these predicates, which it may have meant. */
    public static List<Diagnostic> findBeside(Program program, Set<Signature> facts) {
        return find(program, facts::contains, facts);
    }

    private static List<Diagnostic> find(Program program, Predicate<Signature> given, Set<Signature> facts) {
        Misspellings found = new Misspellings(program);
        Stream<Diagnostic> predicates = found.used.keySet().stream()
                .filter(predicate -> !found.isDerived(predicate) && !given.test(predicate))
                .map(predicate -> found.underived(predicate, facts));
        Stream<Diagnostic> strings = found.strangePrefixes.keySet().stream().flatMap(found::misspelt);
        return Stream.concat(strings, predicates).limit(MOST_WARNINGS).toList();
    }

    private void read(Statement statement) {
        if (statement instanceof Statement.Declaration declaration) {
            if (declaration.kind() == Statement.Declaration.Kind.DEFINED) {
                derived.add(declaration.signature());
            }
            used.putIfAbsent(declaration.signature(), declaration.span());
        }
        List<Atom> conclusions = statement instanceof Rule rule ? conclusions(rule.head()) : List.of();
        for (Atom conclusion : conclusions) {
            for (Atom atom : Unpooling.atoms(conclusion)) {
                derived.add(atom.signature());
                derived.add(BoardPredicates.own(atom).signature());
                derivesAnyTriple |= BoardPredicates.openPredicate(atom) != null;
            }
        }
        for (Atom written : statement.atoms()) {
            for (Atom atom : Unpooling.atoms(written)) {
                used.putIfAbsent(BoardPredicates.own(atom).signature(), atom.span());
            }
        }
        statement.outerTerms().forEach(outer -> outer.walk(this::readString));
    }

    private static List<Atom> conclusions(Head head) {
        if (head instanceof Head.Single single) {
            return List.of(single.atom());
        }
        if (head instanceof Head.External) {
            return head.atoms();
        }
        return Heads.elements(head).stream()
                .map(Literal.Conditional::literal)
                .filter(literal -> literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE)
                .flatMap(literal -> literal.atoms().stream())
                .toList();
    }

    private void readString(Term term) {
        if (term instanceof Term.Constant constant
                && constant.value() instanceof Value.Str string
                && string.text().contains(":")) {
            Matcher prefixed = PREFIXED.matcher(string.text());
            if (prefixed.matches() && !term.span().text().contains("\\:")) {
                strangePrefixes.putIfAbsent(prefixed.group(1), constant);
            }
        }
    }

    private boolean isDerived(Signature predicate) {
        if (predicate.equals(Signature.TRIPLE)
                && derived.stream().anyMatch(other -> other.iri().isPresent())) {
            return true;
        }
        return derived.contains(predicate)
                || (derivesAnyTriple && predicate.iri().isPresent());
    }

    private Diagnostic underived(Signature predicate, Set<Signature> facts) {
        Set<Signature> candidates = new TreeSet<>(derived);
        candidates.addAll(facts);
        Map<String, Signature> byName = new HashMap<>();
        for (Signature known : candidates) {
            byName.merge(bareName(known), known, (first, next) -> next.arity() == predicate.arity() ? next : first);
        }
        String name = bareName(predicate);
        Optional<String> nearest =
                byName.containsKey(name) ? Optional.of(name) : Spelling.nearest(name, byName.keySet());
        String hint = nearest.map(byName::get)
                .map(meant -> "Did you mean " + printer.print(meant) + "?")
                .orElse("If that is intended, add: #defined " + printer.print(predicate) + ".");
        return Diagnostic.warning(requireNonNull(used.get(predicate)), "nothing derives " + printer.print(predicate))
                .withHint(hint);
    }

    private String bareName(Signature predicate) {
        return predicate.iri().map(prefixes::shorten).orElse(predicate.name());
    }

    /** Two letters are too few for {@link Spelling}, yet most prefixes that users declare are that short. */
    private Stream<Diagnostic> misspelt(String prefix) {
        Term.Constant string = requireNonNull(strangePrefixes.get(prefix));
        List<String> known =
                prefixes.namespaces().keySet().stream().map(name -> name + ":").toList();
        return Spelling.nearest(prefix + ":", known).stream()
                .map(meant -> Diagnostic.warning(
                                string.span(), "the prefix \"" + prefix + "\" is not declared, so this is a string")
                        .withHint("Did you mean \"" + meant + "\"? If it is a string, write its colon as \\:."));
    }
}
