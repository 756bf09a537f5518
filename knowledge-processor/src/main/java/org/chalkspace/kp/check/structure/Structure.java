package org.chalkspace.kp.check.structure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.chalkspace.kp.check.party.Library;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounder;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Digraph;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.search.Model;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.search.SearchResult;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;

/** What the metarules say of the reified sets. */
public final class Structure {
    private static final List<Signature> PRINTED =
            List.of(new Signature("norec", 3), new Signature("timeline", 4), new Signature("incompatible", 5));
    private static final List<String> KINDS = List.of("unsafe", "name", "arity", "norec", "nosend", "deadlock");

    private final ReifiedSets sets;
    private final Wording wording;
    private final Grounding grounding;
    private final Model answer;

    private Structure(ReifiedSets sets, Wording wording, Grounding grounding, Model answer) {
        this.sets = sets;
        this.wording = wording;
        this.grounding = grounding;
        this.answer = answer;
    }

    /**
     * Solves the shipped metarules together with the user's. The result is empty if {@code stop} or a limit ended that.
     *
     * @throws ProgramException if a metarule is unsafe
     * @throws RefusedException if the metarules have no answer
     */
    public static Optional<Structure> of(Subject subject, BooleanSupplier stop) {
        List<Statement> metarules = new ArrayList<>(Library.read("structure.lp").statements());
        metarules.addAll(subject.metarules().statements());
        NormalProgram program = Rewriter.rewrite(new Program(metarules));
        Safety.require(program.rules());
        ReifiedSets sets = new ReifiedSets(subject);
        Grounding grounding;
        try {
            grounding = Grounder.ground(program, sets.facts(), GroundOptions.DEFAULT.withStop(stop));
        } catch (GroundingStopped stopped) {
            return Optional.empty();
        }
        SearchResult result = new Search(grounding.program(), SearchOptions.DEFAULT.withStop(stop)).findOne();
        if (result.status() == SearchResult.Status.UNSATISFIABLE) {
            throw new RefusedException(
                    "the metarules have no answer; to report a fault, derive finding(Kind, Words, Rule)");
        }
        return result.last().map(answer -> new Structure(sets, new Wording(subject.prefixes()), grounding, answer));
    }

    /** The findings, with slips first, since one slip often causes others. */
    public List<Finding> findings() {
        Map<List<String>, List<Cited>> cited = new LinkedHashMap<>();
        for (List<Value> finding : tuples("finding", 3)) {
            List<String> words = List.of(wording.sentence(finding.get(0)), wording.sentence(finding.get(1)));
            List<Cited> rules = cited.computeIfAbsent(words, key -> new ArrayList<>());
            sets.cite(finding.get(2)).ifPresent(rules::add);
        }
        List<Finding> findings = new ArrayList<>();
        cited.forEach((words, rules) -> findings.add(new Finding(words.get(0), words.get(1), rules, Optional.empty())));
        findings.sort(Comparator.comparingInt(
                finding -> KINDS.contains(finding.kind()) ? KINDS.indexOf(finding.kind()) : KINDS.size()));
        return findings;
    }

    public List<Value.Function> facts() {
        return PRINTED.stream().flatMap(this::atoms).toList();
    }

    /** Every link between two sets, and one lost arrow for each message that nobody receives. */
    public List<Report.Message> exchange() {
        Map<String, Integer> rounds = rounds();
        List<Report.Message> exchange = new ArrayList<>();
        Set<List<Value>> lost = new HashSet<>();
        for (List<Value> norec : tuples("norec", 3)) {
            if (lost.add(List.of(norec.get(0), norec.get(2)))) {
                exchange.add(message(norec, false));
            }
        }
        tuples("link", 3).forEach(link -> exchange.add(message(link, true)));
        exchange.sort(Comparator.comparingInt(message -> rounds.getOrDefault(message.name(), 0)));
        return exchange;
    }

    private Report.Message message(List<Value> parts, boolean received) {
        List<String> words = parts.stream().map(wording::sentence).toList();
        return new Report.Message(words.get(0), words.get(1), words.get(2), received);
    }

    /** Gives each name a later round than those that prompt it. Names that prompt one another share a round. */
    private Map<String, Integer> rounds() {
        Map<String, Integer> numbers = new HashMap<>();
        List<int[]> edges = new ArrayList<>();
        for (List<Value> prompt : tuples("prompts", 2)) {
            edges.add(prompt.stream()
                    .mapToInt(name -> numbers.computeIfAbsent(wording.sentence(name), key -> numbers.size()))
                    .toArray());
        }
        Digraph graph = new Digraph(numbers.size());
        edges.forEach(edge -> graph.addEdge(edge[1], edge[0]));
        int[] component = graph.components();
        int[] round = new int[component.length];
        edges.sort(Comparator.comparingInt(edge -> component[edge[1]]));
        for (int[] edge : edges) {
            int earlier = component[edge[0]];
            int later = component[edge[1]];
            round[later] = Math.max(round[later], earlier == later ? 0 : round[earlier] + 1);
        }
        numbers.replaceAll((name, number) -> round[component[number]]);
        return numbers;
    }

    private List<List<Value>> tuples(String name, int arity) {
        return atoms(new Signature(name, arity)).map(Value.Function::arguments).toList();
    }

    private Stream<Value.Function> atoms(Signature predicate) {
        return grounding.atoms(predicate).stream().filter(this::holds).sorted();
    }

    private boolean holds(Value.Function atom) {
        int number = grounding.number(atom);
        return number == Grounding.FACT || answer.holds(number);
    }
}
