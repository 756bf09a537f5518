package org.chalkspace.solver.plugin;

import java.util.List;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Value;

/** What {@link ChildPluginTest} packs into a jar. */
public final class SamplePlugin implements Plugin {
    @Override
    public List<ExternalSource> sources() {
        return List.of(
                ExternalSource.of(
                                "size",
                                List.of(ExternalSource.Input.PREDICATE),
                                1,
                                call -> call.output(
                                        new Value.Int(call.trueAtoms(0).size())))
                        .with("functional"),
                ExternalSource.of("act", List.of(ExternalSource.Input.CONSTANT), 1, SamplePlugin::act));
    }

    private static void act(ExternalSource.Call call) throws InterruptedException {
        System.out.println("a plugin may print");
        switch (call.inputs().get(0).toString()) {
            case "throw" -> throw new IllegalStateException("no map");
            case "die" -> Runtime.getRuntime().halt(7);
            case "hang" -> Thread.currentThread().join();
            default -> call.output(call.inputs().get(0));
        }
    }
}
