package org.chalkspace.solver.rewrite;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.ExternalSource.Input;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.Catalogue;
import org.chalkspace.solver.external.Oracle;
import org.chalkspace.solver.external.SourceException;
import org.chalkspace.solver.external.Traits;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Spelling;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;

/**
 * Finds the source of each external atom, and checks the atom against it. The atoms of its predicate inputs are copied
 * into a made-up predicate, its <em>feed</em>, by rules such as {@code #feed1(p(X)) :- p(X)}. So whatever follows the
 * dependencies of ordinary rules also follows those of external atoms.
 */
public final class Linker {
    private static final String FEED = "feed";

    /** Atoms with equal uses share a source, and so their calls. */
    private record Use(String name, List<String> tags, List<Integer> doubtfulInputs) {}

    private final List<NormalRule> rules;
    private final Catalogue sources;
    private final Names names;
    private final Set<Signature> predicates = new TreeSet<>(List.of(Signature.TRIPLE));
    private final Set<Value> mentioned = new HashSet<>();
    private final Map<Use, ExternalSource> tagged = new HashMap<>();
    private final Map<Set<Signature>, Atom> feeds = new HashMap<>();
    private final List<NormalRule> linked = new ArrayList<>();
    private final List<Diagnostic> errors = new ArrayList<>();

    private Linker(List<NormalRule> rules, Catalogue sources, Names names) {
        this.rules = rules;
        this.sources = sources;
        this.names = names;
    }

    /** An atom whose name is unknown is left as it is. {@code given} has the predicates of facts from outside. */
    static List<NormalRule> link(List<NormalRule> rules, Catalogue sources, Set<Signature> given, Names names) {
        Linker linker = new Linker(rules, sources, names);
        linker.survey(given);
        rules.forEach(linker::add);
        if (!linker.errors.isEmpty()) {
            throw new ProgramException(linker.errors);
        }
        return linker.linked;
    }

    /** Whether the rule copies atoms into a feed. */
    static boolean isCopy(NormalRule rule) {
        return rule.head() instanceof Head.Single head && head.atom().name().startsWith(Signature.HIDDEN + FEED);
    }

    /** The external atoms of a rule in normal form. */
    public static List<Literal.External> callsOf(NormalRule rule) {
        return rule.body().stream()
                .filter(Literal.External.class::isInstance)
                .map(Literal.External.class::cast)
                .toList();
    }

    public static boolean hasCalls(List<NormalRule> rules) {
        for (NormalRule rule : rules) {
            for (int i = 0; i < rule.body().size(); i++) {
                if (rule.body().get(i) instanceof Literal.External) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * The link of an atom that is about to be grounded.
     *
     * @throws ProgramException if it has no source
     */
    public static Literal.External.Link linkOf(Literal.External external) {
        if (external.link() == null) {
            throw new ProgramException(unknown(external, Catalogue.BUILT_IN));
        }
        return external.link();
    }

    /** Throws a {@link ProgramException} unless each external atom has a source. */
    public static void requireLinked(List<NormalRule> rules, Catalogue sources) {
        if (hasCalls(rules)) {
            List<Diagnostic> errors = rules.stream()
                    .flatMap(rule -> callsOf(rule).stream())
                    .filter(external -> external.link() == null)
                    .map(external -> unknown(external, sources))
                    .toList();
            if (!errors.isEmpty()) {
                throw new ProgramException(errors);
            }
        }
    }

    private static Diagnostic unknown(Literal.External external, Catalogue sources) {
        return Diagnostic.error(external.span(), "the external atom &" + external.name() + " is not known")
                .withHint(Spelling.nearest(external.name(), sources.names())
                        .map(meant -> "Did you mean &" + meant + "?")
                        .orElse("It is not built in, and no plugin that is loaded has it."));
    }

    private void survey(Set<Signature> given) {
        predicates.addAll(given);
        for (NormalRule rule : rules) {
            rule.rule()
                    .atoms()
                    .forEach(atom -> predicates.add(BoardPredicates.own(atom).signature()));
            rule.rule()
                    .outerTerms()
                    .forEach(outer -> outer.walk(term -> {
                        if (term instanceof Term.Constant constant) {
                            mentioned.add(constant.value());
                        }
                    }));
        }
    }

    private void add(NormalRule rule) {
        List<Literal> body = new ArrayList<>(rule.body());
        body.replaceAll(
                literal -> literal instanceof Literal.External external ? link(external, rule.origin()) : literal);
        linked.add(new NormalRule(rule.rule().withBody(body), rule.origin()));
    }

    private Literal link(Literal.External external, Statement origin) {
        ExternalSource plain = sources.find(external.name()).orElse(null);
        if (plain == null) {
            return external;
        }
        try {
            checkShape(external, plain);
            Set<Signature> read = new TreeSet<>();
            List<Integer> doubtful = new ArrayList<>();
            for (int input = 0; input < plain.inputs().size(); input++) {
                if (plain.inputs().get(input) == Input.PREDICATE) {
                    List<Signature> named = named(external.inputs().get(input));
                    read.addAll(named);
                    if (named.isEmpty() || external.inputs().get(input) instanceof Term.Variable) {
                        doubtful.add(input);
                    }
                }
            }
            ExternalSource source = tagged.computeIfAbsent(
                    new Use(external.name(), numbered(external), doubtful),
                    use -> watched(plain, doubtful).with(use.tags().toArray(String[]::new)));
            Traits.requireValid(source);
            Atom feed = source.inputs().contains(Input.PREDICATE)
                    ? feeds.computeIfAbsent(read, key -> feed(key, external.span(), origin))
                    : null;
            return new Literal.External(
                    external.sign(),
                    external.name(),
                    external.inputs(),
                    external.outputs(),
                    external.tags(),
                    new Literal.External.Link(source, feed),
                    external.span());
        } catch (SourceException mistake) {
            errors.add(Diagnostic.error(external.span(), SourceException.describe(mistake)));
            return external;
        }
    }

    /** A source that speaks up if one of these inputs names a predicate that is not in its feed. */
    private ExternalSource watched(ExternalSource plain, List<Integer> inputs) {
        if (inputs.isEmpty()) {
            return plain;
        }
        Set<Value> known = predicates.stream().map(Oracle::predicateOf).collect(toSet());
        Set<Value> written = mentioned;
        ExternalSource.Evaluator evaluator = call -> {
            for (int input : inputs) {
                Value name = call.inputs().get(input);
                if (!(name instanceof Value.Iri || known.contains(name))) {
                    call.warn("sees no atoms of " + name + ", since the rules have no such predicate");
                } else if (!written.contains(name)) {
                    throw new SourceException(
                            "a variable can name only a predicate that the rules also write as a term");
                }
            }
            plain.evaluator().evaluate(call);
        };
        return ExternalSource.of(plain.name(), plain.inputs(), plain.outputs(), evaluator)
                .with(plain.tags().toArray(String[]::new));
    }

    private static void checkShape(Literal.External external, ExternalSource source) {
        boolean open = source.inputs().contains(Input.REST);
        int inputs = source.inputs().size() - (open ? 1 : 0);
        if (open ? external.inputs().size() < inputs : external.inputs().size() != inputs) {
            throw new SourceException(source + " takes " + (open ? "at least " : "") + count(inputs, "input") + ", not "
                    + external.inputs().size());
        }
        if (external.outputs().size() != source.outputs()) {
            throw new SourceException(source + " has " + count(source.outputs(), "output") + ", not "
                    + external.outputs().size());
        }
    }

    private static String count(int number, String thing) {
        return number + " " + thing + (number == 1 ? "" : "s");
    }

    /** The rule's tags, with the number of each input that they name. */
    private static List<String> numbered(Literal.External external) {
        List<String> tags = new ArrayList<>();
        for (List<String> words : external.tags()) {
            int[] inputs = IntStream.range(
                            0,
                            words.size() > 1 && !words.get(1).matches("[\\d.]+")
                                    ? external.inputs().size()
                                    : 0)
                    .filter(input -> external.inputs().get(input).toString().equals(words.get(1)))
                    .toArray();
            if (inputs.length == 0) {
                tags.add(String.join(" ", words));
            } else if (inputs.length > 1) {
                throw new SourceException(
                        words.get(1) + " is more than one input, so the tag " + words.get(0) + " needs a number");
            } else {
                tags.add(words.get(0) + " " + inputs[0] + " " + String.join(" ", words.subList(2, words.size())));
            }
        }
        return tags;
    }

    /** The predicates that an input can name. A variable can name any that the rules also write as a term. */
    private List<Signature> named(Term input) {
        Value name = input instanceof Term.Variable
                        || !input.variables().isEmpty()
                        || input.contains(Term.Interval.class::isInstance)
                ? null
                : Arithmetic.evaluate(input);
        if (name instanceof Value.Iri iri) {
            return List.of(Signature.ofIri(iri.iri()));
        }
        if (!(input instanceof Term.Variable
                || (name instanceof Value.Function function
                        && function.arguments().isEmpty()))) {
            throw new SourceException(input + " stands where the name or the IRI of a predicate belongs");
        }
        Set<Value> wanted = name == null ? mentioned : Set.of(name);
        return Stream.concat(
                        predicates.stream()
                                .filter(predicate ->
                                        !predicate.isHidden() && wanted.contains(Oracle.predicateOf(predicate))),
                        wanted.stream()
                                .filter(Value.Iri.class::isInstance)
                                .map(iri -> Signature.ofIri(((Value.Iri) iri).iri())))
                .toList();
    }

    private Atom feed(Set<Signature> read, Span span, Statement origin) {
        Atom feed = names.atom(FEED, List.of(new Term.Constant(new Value.Int(0), span)), span);
        for (Signature predicate : read) {
            List<Term> arguments = IntStream.range(0, predicate.arity())
                    .<Term>mapToObj(i -> names.variable(span))
                    .toList();
            Atom atom = new Atom(predicate.name(), arguments, predicate.negative(), span);
            Head copy = new Head.Single(feed.withArguments(List.of(atom.toTerm())));
            linked.add(new NormalRule(new Rule(copy, List.of(Literal.Symbolic.positive(atom)), origin.span()), origin));
        }
        return feed;
    }
}
