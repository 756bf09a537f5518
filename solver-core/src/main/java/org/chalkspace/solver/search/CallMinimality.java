package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.solver.external.Lesson;
import org.chalkspace.solver.external.Oracle;
import org.chalkspace.solver.nogood.CallLoops;
import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.GroundCall;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;
import org.chalkspace.solver.nogood.Nogoods;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * Rejects a candidate that is not a minimal model of its FLP reduct, in which external atoms are evaluated anew. For
 * each cycle through a call, a second search looks for true atoms that could be dropped with the applicable rules still
 * satisfied. See Eiter, Fink, Krennwallner, Redl and Schüller, "Efficient HEX-program evaluation based on unfounded
 * sets" (2014).
 */
final class CallMinimality implements Propagator {
    private final Nogoods nogoods;
    private final CallLoops graph;
    private final GroundProgram program;
    private final Engine engine;
    private final Trail trail;

    CallMinimality(Nogoods nogoods, CallLoops graph, Engine engine) {
        this.nogoods = nogoods;
        this.graph = graph;
        this.engine = engine;
        program = graph.program();
        trail = engine.trail();
    }

    @Override
    public boolean accepts() {
        for (CallLoops.Loop loop : graph.loops()) {
            if (!new Trial(loop).isMinimal()) {
                return false;
            }
        }
        return true;
    }

    private boolean holds(int literal) {
        return trail.isTrue(nogoods.literal(literal));
    }

    private boolean applies(int rule) {
        long weight = 0;
        for (int i = 0; i < program.bodySize(rule); i++) {
            weight += holds(program.bodyLiteral(rule, i)) ? program.weight(rule, i) : 0;
        }
        return weight >= program.bound(rule);
    }

    /** The search for a smaller model on one loop. */
    private final class Trial {
        private final CallLoops.Loop loop;
        private final Constraints reduct = new Constraints();

        /** For each true atom of the loop, the second search's literal for "it stays true". */
        private final Map<Integer, Integer> stays = new LinkedHashMap<>();

        /** For each call that the applicable rules use, its literals in the second search; none if they cannot change. */
        private final Map<Integer, int[]> outputs = new LinkedHashMap<>();

        private final Set<Integer> dropped = new HashSet<>();

        Trial(CallLoops.Loop loop) {
            this.loop = loop;
        }

        boolean isMinimal() {
            IntList someGoes = new IntList();
            for (int i = 0; i < loop.atoms().size(); i++) {
                if (holds(loop.atoms().get(i))) {
                    int literal = reduct.newVariable(false);
                    stays.put(loop.atoms().get(i), literal);
                    someGoes.add(not(literal));
                }
            }
            reduct.addClause(someGoes);
            for (int i = 0; !stays.isEmpty() && i < loop.rules().size(); i++) {
                if (applies(loop.rules().get(i))) {
                    encode(loop.rules().get(i));
                }
            }
            List<CallPropagator.Watched> calls = watchedCalls();
            if (calls.isEmpty()) {
                // The checks for ordinary rules have seen all that there is.
                return true;
            }
            engine.counters().minimalityChecks++;
            Engine tester = new Engine(reduct, Tactics.LEADER, 0);
            tester.consult(calls);
            tester.stopWhen(engine::mustStop);
            Outcome outcome = tester.solve();
            engine.counters().propagations += tester.counters().propagations;
            if (outcome == Outcome.MODEL) {
                stays.keySet().stream()
                        .filter(atom -> tester.trail().isFalse(inSmaller(atom)))
                        .forEach(dropped::add);
                forbid(tester.trail());
            }
            return outcome == Outcome.REFUTED;
        }

        private List<CallPropagator.Watched> watchedCalls() {
            List<CallPropagator.Watched> calls = new ArrayList<>();
            outputs.forEach((index, literals) -> {
                GroundCall call = graph.calls().get(index);
                if (literals.length > 0) {
                    int[] inputs = Arrays.stream(call.inputs())
                            .map(atom -> atom == GroundCall.FACT ? Literals.TRUE : inSmaller(atom))
                            .toArray();
                    calls.add(new CallPropagator.Watched(call.advisor(), inputs, literals));
                }
            });
            return calls;
        }

        /** The second search's literal for one of the program's. Ordinary negation keeps its value. */
        private int inSmaller(int literal) {
            if (graph.isCall(literal)) {
                int[] literals = outputs.computeIfAbsent(graph.callOf(literal), this::unusedOutputs);
                int tuple = graph.tupleOf(literal);
                if (literals.length > 0) {
                    if (literals[tuple] == CallPropagator.Watched.UNUSED) {
                        literals[tuple] = reduct.newVariable(false);
                    }
                    return literal > 0 ? literals[tuple] : not(literals[tuple]);
                }
            }
            return stays.getOrDefault(literal, holds(literal) ? Literals.TRUE : Literals.FALSE);
        }

        private int[] unusedOutputs(int index) {
            GroundCall call = graph.calls().get(index);
            int[] literals =
                    new int[Arrays.stream(call.inputs()).anyMatch(stays::containsKey) ? call.outputs().length : 0];
            Arrays.fill(literals, CallPropagator.Watched.UNUSED);
            return literals;
        }

        /** In the reduct, a choice is a normal rule for each of its true atoms. */
        private void encode(int rule) {
            IntList heads = new IntList();
            for (int i = 0; i < program.headSize(rule); i++) {
                int atom = program.headAtom(rule, i);
                if (stays.containsKey(atom)) {
                    heads.add(inSmaller(atom));
                } else if (holds(atom) && !program.isChoice(rule)) {
                    return;
                }
            }
            if (!program.isChoice(rule)) {
                require(heads, rule);
                return;
            }
            for (int i = 0; i < heads.size(); i++) {
                require(IntList.of(heads.get(i)), rule);
            }
        }

        private void require(IntList clause, int rule) {
            if (program.hasWeightBody(rule)) {
                WeightedSum.Builder sum = new WeightedSum.Builder();
                for (int i = 0; i < program.bodySize(rule); i++) {
                    sum.add(inSmaller(program.bodyLiteral(rule, i)), program.weight(rule, i));
                }
                int fallsShort = reduct.newVariable(false);
                reduct.addAtMost(fallsShort, sum.build(), program.bound(rule) - 1);
                clause.add(fallsShort);
            } else {
                for (int i = 0; i < program.bodySize(rule); i++) {
                    clause.add(not(inSmaller(program.bodyLiteral(rule, i))));
                }
            }
            reduct.addClause(clause);
        }

        /** Learns that the dropped atoms are false for as long as each of their rules has its reason not to support them. */
        private void forbid(Trail smaller) {
            IntList clause = new IntList();
            for (int i = 0; i < loop.rules().size(); i++) {
                int rule = loop.rules().get(i);
                if (IntStream.range(0, program.headSize(rule))
                        .anyMatch(head -> dropped.contains(program.headAtom(rule, head)))) {
                    excuse(rule, smaller, clause);
                }
            }
            int earliest = dropped.stream()
                    .map(nogoods::literal)
                    .min(Comparator.comparingInt(trail::levelOf))
                    .orElseThrow();
            clause.add(not(earliest));
            engine.addImpliedClause(clause);
        }

        private void excuse(int rule, Trail smaller, IntList clause) {
            int[] body = IntStream.range(0, program.bodySize(rule))
                    .map(i -> program.bodyLiteral(rule, i))
                    .toArray();
            boolean weighed = program.hasWeightBody(rule);
            if (!weighed && Arrays.stream(body).anyMatch(dropped::contains)) {
                return;
            }
            for (int i = 0; !program.isChoice(rule) && i < program.headSize(rule); i++) {
                int atom = program.headAtom(rule, i);
                if (holds(atom) && !dropped.contains(atom)) {
                    clause.add(nogoods.literal(-atom));
                    return;
                }
            }
            if (weighed || !applies(rule)) {
                Arrays.stream(body)
                        .filter(literal -> !holds(literal))
                        .limit(weighed ? body.length : 1)
                        .forEach(literal -> clause.add(nogoods.literal(literal)));
                return;
            }
            explainCall(
                    Arrays.stream(body)
                            .filter(literal -> smaller.isFalse(inSmaller(literal)))
                            .findFirst()
                            .orElseThrow(),
                    clause);
        }

        /** Adds the values, outside the dropped atoms, that make an external literal false without them. */
        private void explainCall(int literal, IntList clause) {
            GroundCall call = graph.calls().get(graph.callOf(literal));
            byte[] state = new byte[call.inputs().length];
            for (int i = 0; i < state.length; i++) {
                int atom = call.inputs()[i];
                state[i] = atom == GroundCall.FACT || (holds(atom) && !dropped.contains(atom))
                        ? Oracle.TRUE
                        : Oracle.FALSE;
            }
            for (int premise : call.advisor().explain(state, graph.tupleOf(literal), literal < 0)) {
                int atom = call.inputs()[Lesson.atomOf(premise)];
                if (!dropped.contains(atom)) {
                    clause.add(nogoods.literal(premise < 0 ? atom : -atom));
                }
            }
        }
    }
}
