package org.chalkspace.kp.check.behaviour;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Ports;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Coverage;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;

/** Asks every question that the sets raise, and keeps account of what was covered. */
public final class Behaviour {
    private final Bounds bounds;
    private final BooleanSupplier stop;
    private final Wording wording;
    private final Set<Value> messages;
    private final Actor observer;
    private final List<Question> properties;
    private final Dependencies dependencies;
    private final Vocabulary vocabulary;

    private final Map<String, Finding> findings = new LinkedHashMap<>();
    private final Set<Value> singleValued = new TreeSet<>();
    private final Set<String> narrowed = new LinkedHashSet<>();
    private final Set<String> gaps = new LinkedHashSet<>();
    private int searches;
    private int unsearched;

    /**
     * Prepares the search.
     *
     * @throws ProgramException or {@link RefusedException} if the properties will not do
     */
    public Behaviour(Subject subject, Bounds bounds, BooleanSupplier stop) {
        this.bounds = bounds;
        this.stop = stop;
        this.messages = subject.messages().messages();
        this.wording = new Wording(subject.prefixes());
        Map<Party, Ports> ports = subject.ports();
        this.observer = new Actor(subject.properties(), requireNonNull(ports.get(subject.properties())));
        this.properties = Questions.properties(observer);
        List<Actor> actors = new ArrayList<>();
        for (Party party : subject.parties()) {
            if (Safety.check(party.normal().rules()).isEmpty()) {
                actors.add(new Actor(party, requireNonNull(ports.get(party))));
            } else {
                gaps.add(party + " was left out of the search, since it cannot run");
            }
        }
        this.dependencies = new Dependencies(actors, observer);
        this.vocabulary = new Vocabulary(
                subject,
                Stream.concat(actors.stream(), Stream.of(observer))
                        .flatMap(actor -> actor.clauses().stream())
                        .toList());
    }

    /** Searches for the faults in which a set that passes the test has a part. */
    public List<Finding> search(Predicate<String> concerned) {
        dependencies.writers().stream()
                .filter(writer -> concerned.test(writer.actor().name()))
                .forEach(this::noteUnwritable);
        Predicate<Question> matters = question -> question.roots().stream()
                .anyMatch(clause -> concerned.test(clause.actor().name()));
        Stream.of(properties, Questions.conflicts(dependencies), Questions.clashes(dependencies, vocabulary))
                .flatMap(List::stream)
                .filter(matters)
                .forEach(this::ask);
        // Rules that follow a loop never settle either, but that is the same fault.
        Set<Clause> looping = new HashSet<>();
        for (Loop loop : Questions.loops(dependencies)) {
            if (matters.test(loop) && Collections.disjoint(looping, dependencies.closure(loop.roots())) && ask(loop)) {
                looping.addAll(loop.roots());
            }
        }
        if (unsearched > 0) {
            gaps.add((bounds.steps() == 0 ? "the check stopped with " : "the time ran out with ") + unsearched + " of "
                    + searches + " searches still to do");
        }
        return List.copyOf(findings.values());
    }

    public Coverage coverage() {
        return new Coverage(bounds, searches, List.copyOf(singleValued), List.copyOf(narrowed), List.copyOf(gaps));
    }

    /** Returns whether there is a fault. */
    private boolean ask(Question question) {
        searches++;
        if (bounds.steps() == 0) {
            unsearched++;
            return false;
        }
        try {
            Optional<Finding> finding = inquire(question);
            finding.ifPresent(found -> findings.putIfAbsent(found.message(), found));
            return finding.isPresent();
        } catch (Abandoned abandoned) {
            if (stop.getAsBoolean()) {
                unsearched++;
            } else {
                gaps.add("the search for " + question.describe() + " was not finished: " + abandoned.reason());
            }
            return false;
        }
    }

    private Optional<Finding> inquire(Question question) {
        if (stop.getAsBoolean()) {
            throw Abandoned.outOfTime();
        }
        List<Clause> roots = new ArrayList<>(question.roots());
        roots.addAll(Questions.deriving(observer, Shape.of(Atom.of(Machine.IMPOSSIBLE, Span.NONE))));
        Slice slice = new Slice(roots, observer, dependencies);
        requireNoPlugin(slice);
        if (slice.actors().isEmpty()) {
            throw new Abandoned("no set writes anything that the property reads");
        }
        // Any other history leaves a board that the environment could have written at the start.
        boolean changing = slice.remembers() || question instanceof Never;
        List<Shape> outputs = slice.outputs();
        Predicate<Value.Function> allowed = atom -> !(question instanceof Property && isResult(atom, outputs));
        Domain domain = new Domain(slice, vocabulary, bounds.things(), allowed, changing);
        singleValued.addAll(domain.singleValued());
        Inquiry inquiry = new Inquiry(question, slice, domain, bounds.steps(), wording, stop);
        Optional<Finding> finding = inquiry.run();
        inquiry.largestBoard()
                .ifPresent(size -> narrowed.add("since a set chooses among answers, the search for "
                        + question.describe() + " covered only the boards of up to " + size
                        + (size == 1 ? " triple" : " triples")
                        + ", and a sample of larger ones"));
        return finding;
    }

    /** Whether the atom is a declared message, or one that the sets could write if its made-up things were others. */
    private boolean isResult(Value.Function atom, List<Shape> outputs) {
        Shape shape = new Shape(
                Signature.of(atom),
                atom.arguments().stream()
                        .map(part -> Optional.of(part).filter(value -> !Samples.isMadeUp(value)))
                        .toList());
        return outputs.stream().anyMatch(shape::overlaps)
                || (shape.isTriple() && messages.contains(atom.arguments().get(Shape.PROPERTY)));
    }

    private static void requireNoPlugin(Slice slice) {
        for (Clause clause : slice.clauses()) {
            for (Literal literal : clause.rule().body()) {
                if (literal instanceof Literal.External external) {
                    throw new Abandoned(clause.cite().place() + " calls &" + external.name());
                }
            }
        }
    }

    private void noteUnwritable(Dependencies.Writer writer) {
        if (writer.shape().isTriple()) {
            Value anyIri = new Value.Iri(Witness.NAMESPACE);
            List<Value> parts = writer.shape().arguments().stream()
                    .map(part -> part.orElse(anyIri))
                    .toList();
            try {
                Values.triple(new Value.Function(Signature.TRIPLE.name(), parts));
            } catch (NotRdfException e) {
                gaps.add("the action at " + writer.clause().cite().place() + " cannot be written: " + e.getMessage());
            }
        }
    }
}
