package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.CallFailure;
import org.chalkspace.solver.external.Envelope;
import org.chalkspace.solver.external.Oracle;
import org.chalkspace.solver.external.Traits;
import org.chalkspace.solver.rewrite.Linker;
import org.chalkspace.solver.syntax.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Asks the sources, and keeps each answer for as long as some rule requests it. A question is asked again when the atoms
 * that it reads change, when its {@code refresh} interval is over, and some time after it failed.
 */
final class Calls {
    /** Once failed calls of a source have taken this long in a step, its other questions wait for a later one. */
    private static final Duration MOST_TIME_WASTED = Duration.ofSeconds(15);

    /** Sites with equal keys share their answers. */
    private record Key(ExternalSource source, @Nullable Table feed) {}

    private record Request(CallSite site, Value.Function atom) {}

    /** A source with the atoms that it reads. */
    private static final class Informant {
        final Key key;
        final Traits traits;
        final Map<List<Value>, Question> questions = new LinkedHashMap<>();
        boolean feedChanged;
        Duration wasted = Duration.ZERO;

        @Nullable
        Diagnostic lastFailure;

        Informant(Key key) {
            this.key = key;
            this.traits = new Traits(key.source());
        }
    }

    private static final class Question {
        final Informant informant;
        final List<Value> inputs;
        final Set<Request> requests = new LinkedHashSet<>();

        /** Null until it has been answered for the present feed. An answer outlasts a refresh that fails. */
        @Nullable
        Set<List<Value>> tuples;

        @Nullable
        Setback setback;

        boolean due = true;

        Question(Informant informant, List<Value> inputs) {
            this.informant = informant;
            this.inputs = inputs;
        }
    }

    private final Network network;
    private final Agenda agenda;
    private final Map<CallSite, Informant> informants = new LinkedHashMap<>();
    private final Map<Table, List<CallSite>> readers = new HashMap<>();
    private final Set<Question> failed = new LinkedHashSet<>();
    private final Set<Question> perhapsUnused = new HashSet<>();
    private final Set<Request> served = new HashSet<>();

    Calls(Network network, Agenda agenda, List<CallSite> sites) {
        this.network = network;
        this.agenda = agenda;
        Map<Key, Informant> shared = new HashMap<>();
        for (CallSite site : sites) {
            informants.put(
                    site,
                    shared.computeIfAbsent(new Key(Linker.linkOf(site.literal).source(), site.feed), Informant::new));
            Stream.concat(Stream.of(site.requests()), Stream.ofNullable(site.feed))
                    .forEach(table -> {
                        table.concernsCalls = true;
                        readers.computeIfAbsent(table, key -> new ArrayList<>()).add(site);
                    });
        }
    }

    /** A request or an atom of a feed has come or gone, or the latter has become certain or uncertain. */
    void changed(GroundAtom atom) {
        for (CallSite site : requireNonNull(readers.get(atom.table))) {
            if (atom.table == site.feed) {
                informantOf(site).feedChanged = true;
            } else {
                site.pending.add(atom.value());
            }
            network.schedule(site);
        }
    }

    private Informant informantOf(CallSite site) {
        return requireNonNull(informants.get(site));
    }

    /** Brings the site's offers up to date. */
    void serve(CallSite site) {
        Informant informant = informantOf(site);
        if (informant.feedChanged) {
            informant.feedChanged = false;
            for (Question question : informant.questions.values()) {
                question.tuples = null;
                reopen(question);
            }
        }
        List<Value.Function> requests = List.copyOf(site.pending);
        site.pending.clear();
        requests.forEach(request -> serve(new Request(site, request), informant));
    }

    private void reopen(Question question) {
        question.due = true;
        for (Request request : question.requests) {
            request.site().pending.add(request.atom());
            network.schedule(request.site());
        }
    }

    private void serve(Request request, Informant informant) {
        CallSite site = request.site();
        Question question = informant.questions.computeIfAbsent(
                CallSite.inputsOf(request.atom()), inputs -> new Question(informant, inputs));
        GroundAtom atom = site.requests().atoms.get(request.atom());
        Set<Value.Function> before = Objects.requireNonNullElse(site.offered.remove(request.atom()), Set.of());
        Set<Value.Function> after = Set.of();
        if (atom != null && atom.isPresent()) {
            question.requests.add(request);
            Set<List<Value>> tuples =
                    site.isLeftToSearch(request.atom()) ? leaveToSearch(question) : answer(question, site);
            after = tuples == null ? Set.of() : site.offersFor(request.atom(), tuples);
            if (site.isOpen() && !served.add(request)) {
                // On a cycle, offers that only support one another could take turns for ever. So within a step they
                // only grow.
                after = Stream.concat(before.stream(), after.stream()).collect(toCollection(LinkedHashSet::new));
            }
            site.offered.put(request.atom(), after);
        } else {
            question.requests.remove(request);
            perhapsUnused.add(question);
        }
        network.replaceOffers(site, before, after);
    }

    private Set<List<Value>> leaveToSearch(Question question) {
        if (!agenda.has(question)) {
            planRefresh(question);
        }
        return Set.of();
    }

    private @Nullable Set<List<Value>> answer(Question question, CallSite site) {
        if (question.due) {
            question.due = false;
            Informant informant = question.informant;
            long start = System.nanoTime();
            if (informant.lastFailure != null && informant.wasted.compareTo(MOST_TIME_WASTED) > 0) {
                fail(question, informant.lastFailure, informant.wasted);
                return question.tuples;
            }
            try {
                question.tuples = ask(question, site);
                question.setback = null;
                failed.remove(question);
                planRefresh(question);
            } catch (CallFailure failure) {
                Duration took = Duration.ofNanos(System.nanoTime() - start);
                informant.wasted = informant.wasted.plus(took);
                informant.lastFailure = failure.diagnostic();
                fail(question, failure.diagnostic(), took);
            }
            network.charge(site.request);
        }
        return question.tuples;
    }

    private Set<List<Value>> ask(Question question, CallSite site) {
        Map<Value.Function, GroundAtom> copies = new LinkedHashMap<>();
        if (site.feed != null) {
            site.feed.atoms.values().stream()
                    .filter(GroundAtom::isPresent)
                    .forEach(copy ->
                            copies.put((Value.Function) copy.value().arguments().get(0), copy));
        }
        Informant informant = question.informant;
        var oracle = new Oracle(
                informant.key.source(),
                informant.traits,
                question.inputs,
                copies.keySet(),
                site.literal.span(),
                new Oracle.Listener() {
                    @Override
                    public void warn(Diagnostic warning) {
                        network.evaluator().warn(warning);
                    }

                    @Override
                    public void calling() {
                        network.charge(site.request);
                    }
                });
        return site.isOpen()
                ? Envelope.of(oracle, atom -> isCertain(requireNonNull(copies.get(atom))))
                : oracle.tuplesWith(atom -> true);
    }

    private static boolean isCertain(GroundAtom copy) {
        return copy.supports.anyActive(rule -> rule.positive.stream().noneMatch(GroundAtom::isUndecided));
    }

    private void planRefresh(Question question) {
        question.informant
                .traits
                .refresh()
                .ifPresentOrElse(
                        interval -> agenda.plan(question, interval, () -> reopen(question)),
                        () -> agenda.cancel(question));
    }

    private void fail(Question question, Diagnostic cause, Duration took) {
        Setback setback = Setback.after(question.setback, cause, took);
        question.setback = setback;
        failed.add(question);
        agenda.plan(question, setback.pause().plus(took), () -> reopen(question));
    }

    /** Ends a step, and forgets the answers that no rule requests any more. */
    void sweep() {
        for (Question question : perhapsUnused) {
            if (question.requests.isEmpty()) {
                question.informant.questions.remove(question.inputs);
                failed.remove(question);
                agenda.cancel(question);
            }
        }
        perhapsUnused.clear();
        served.clear();
        informants.values().forEach(informant -> informant.wasted = Duration.ZERO);
    }

    /** A failed call that the answer cannot do without. */
    Optional<Step> obstacle() {
        for (Question question : failed) {
            for (Request request : question.requests) {
                if (question.tuples == null && !request.site().dispensable) {
                    return Optional.of(new Step.Failed(
                            requireNonNull(question.setback).cause(), Set.of(request.site().request.origin)));
                }
            }
        }
        return Optional.empty();
    }

    /** Why each call that is still requested failed when it was last made. */
    List<Diagnostic> failures() {
        return failed.stream()
                .map(question -> requireNonNull(question.setback).cause())
                .distinct()
                .toList();
    }

    int size() {
        return informants.values().stream()
                .distinct()
                .mapToInt(informant -> informant.questions.size())
                .sum();
    }
}
