package org.chalkspace.solver.nogood;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chalkspace.solver.external.Oracle;

/**
 * The calls of a program, and the cycles on which an atom could support itself through one of them. Dropping an input
 * atom cannot make an antimonotonic external atom false, nor a monotonic one true, so such uses are no part of a cycle.
 */
public final class CallLoops {
    /** The atoms of one strongly connected component, and the rules that derive them. */
    public record Loop(IntList atoms, IntList rules) {}

    private static final int NO_CALL = -1;

    private final GroundProgram program;
    private final List<GroundCall> calls;
    private final int[] callOf;
    private final int[] tupleOf;
    private final List<Loop> loops;

    CallLoops(GroundProgram program) {
        this.program = program;
        calls = withOriginals(program);
        callOf = new int[program.atomCount() + 1];
        tupleOf = new int[callOf.length];
        Arrays.fill(callOf, NO_CALL);
        for (int call = 0; call < calls.size(); call++) {
            int[] outputs = calls.get(call).outputs();
            for (int tuple = 0; tuple < outputs.length; tuple++) {
                callOf[outputs[tuple]] = call;
                tupleOf[outputs[tuple]] = tuple;
            }
        }
        loops = findLoops();
    }

    /** A smaller model could keep a copy and drop its original, so the calls must read the originals. */
    public static List<GroundCall> withOriginals(GroundProgram program) {
        int[] copied = new int[program.atomCount() + 1];
        Arrays.setAll(copied, atom -> atom);
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            if (program.headSize(rule) == 1 && program.bodySize(rule) == 1 && program.bodyLiteral(rule, 0) > 0) {
                copied[program.headAtom(rule, 0)] = program.bodyLiteral(rule, 0);
            }
        }
        return program.calls().stream()
                .map(call -> new GroundCall(
                        call.advisor(),
                        Arrays.stream(call.inputs()).map(copy -> copied[copy]).toArray(),
                        call.outputs()))
                .toList();
    }

    /** The nodes are the atoms, the rules, and for each call its positive and its negative uses. */
    private List<Loop> findLoops() {
        int firstRule = program.atomCount() + 1;
        int firstUse = firstRule + program.ruleCount();
        Adjacency.Builder graph = new Adjacency.Builder();
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            for (int i = 0; i < program.headSize(rule); i++) {
                graph.add(program.headAtom(rule, i), firstRule + rule);
            }
            for (int i = 0; i < program.bodySize(rule); i++) {
                int literal = program.bodyLiteral(rule, i);
                if (isCall(literal)) {
                    graph.add(firstRule + rule, firstUse + 2 * callOf(literal) + (literal > 0 ? 0 : 1));
                } else if (literal > 0) {
                    graph.add(firstRule + rule, literal);
                }
            }
        }
        for (int use = 0; use < 2 * calls.size(); use++) {
            GroundCall call = calls.get(use / 2);
            for (int atom = 0; atom < call.inputs().length; atom++) {
                if (!call.advisor().oracle().survivesFlip(atom, Oracle.TRUE, use % 2 == 0)) {
                    graph.add(firstUse + use, call.inputs()[atom]);
                }
            }
        }
        return collect(new Components(graph.build(firstUse + 2 * calls.size())), firstUse);
    }

    private List<Loop> collect(Components components, int firstUse) {
        Map<Integer, Loop> found = new TreeMap<>();
        for (int use = 0; use < 2 * calls.size(); use++) {
            found.putIfAbsent(components.of(firstUse + use), new Loop(new IntList(), new IntList()));
        }
        found.remove(Components.ALONE);
        for (int atom = 1; atom <= program.atomCount(); atom++) {
            Loop loop = found.get(components.of(atom));
            if (loop != null) {
                loop.atoms().add(atom);
            }
        }
        for (int rule = 0; rule < program.ruleCount(); rule++) {
            for (int i = 0; i < program.headSize(rule); i++) {
                Loop loop = found.get(components.of(program.headAtom(rule, i)));
                if (loop != null && (loop.rules().isEmpty() || loop.rules().last() != rule)) {
                    loop.rules().add(rule);
                }
            }
        }
        return List.copyOf(found.values());
    }

    public GroundProgram program() {
        return program;
    }

    public List<GroundCall> calls() {
        return calls;
    }

    public List<Loop> loops() {
        return loops;
    }

    /** Whether the program's literal is an external atom, or the negation of one. */
    public boolean isCall(int literal) {
        return callOf(literal) != NO_CALL;
    }

    /** An index into {@link #calls}. */
    public int callOf(int literal) {
        return callOf[Math.abs(literal)];
    }

    /** An index into the outputs of the literal's call. */
    public int tupleOf(int literal) {
        return tupleOf[Math.abs(literal)];
    }
}
