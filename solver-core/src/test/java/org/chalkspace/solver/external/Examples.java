package org.chalkspace.solver.external;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.ExternalSource.Input;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Solver;
import org.chalkspace.solver.Value;

/** Small sources with no tags, and a count of their calls. */
final class Examples implements Plugin {
    int calls;

    /** Each answer set as its sorted atoms, or why the solving failed. */
    static List<String> answers(String rules, Plugin plugin) {
        List<String> found = new ArrayList<>();
        Result result = Solver.parse(rules)
                .use(plugin)
                .solve(answer -> found.add(
                        answer.shown().stream().map(Value::toString).sorted().collect(joining(" "))));
        return result.interruption()
                .map(problem -> List.of(result.status() + " " + problem.cause()))
                .orElse(found.stream().sorted().toList());
    }

    @Override
    public List<ExternalSource> sources() {
        return List.of(
                source(
                        "size",
                        List.of(Input.PREDICATE),
                        call -> call.output(new Value.Int(call.trueAtoms(0).size()))),
                source(
                        "id",
                        List.of(Input.PREDICATE),
                        call -> members(call.trueAtoms(0)).forEach(call::output)),
                source("diff", List.of(Input.PREDICATE, Input.PREDICATE), Examples::difference),
                source("taught", List.of(Input.PREDICATE), Examples::teachIdentity),
                source("next", List.of(Input.CONSTANT), call -> call.output(new Value.Int(number(call) + 1))),
                source("half", List.of(Input.CONSTANT), call -> call.output(new Value.Int(number(call) / 2))),
                source(
                        "tail",
                        List.of(Input.CONSTANT),
                        call -> call.output(new Value.Str(
                                ((Value.Str) call.inputs().get(0)).text().replaceFirst("^.", "")))));
    }

    private ExternalSource source(String name, List<Input> inputs, ExternalSource.Evaluator evaluator) {
        return ExternalSource.of(name, inputs, 1, call -> {
            calls++;
            evaluator.evaluate(call);
        });
    }

    private static long number(ExternalSource.Call call) {
        return ((Value.Int) call.inputs().get(0)).value();
    }

    private static List<Value> members(List<Value.Function> atoms) {
        return atoms.stream().map(atom -> atom.arguments().get(0)).toList();
    }

    private static void difference(ExternalSource.Call call) {
        for (Value member : Stream.concat(members(call.trueAtoms(0)).stream(), members(call.unknownAtoms(0)).stream())
                .toList()) {
            if (members(call.trueAtoms(1)).contains(member)) {
                continue;
            }
            if (members(call.unknownAtoms(0)).contains(member)
                    || members(call.unknownAtoms(1)).contains(member)) {
                call.outputUnknown(member);
            } else {
                call.output(member);
            }
        }
    }

    private static void teachIdentity(ExternalSource.Call call) {
        members(call.trueAtoms(0)).forEach(call::output);
        for (List<Value> tuple : call.askedTuples()) {
            List<Value.Function> atom =
                    List.of(new Value.Function(call.inputs().get(0).toString(), tuple));
            call.learn(atom, List.of(), tuple, true);
            call.learn(List.of(), atom, tuple, false);
        }
    }
}
