package org.chalkspace.console.solve;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.BooleanSupplier;
import java.util.stream.StreamSupport;
import org.chalkspace.broker.state.View;
import org.chalkspace.broker.store.PatternSet;
import org.chalkspace.kp.dryrun.DryRun;
import org.chalkspace.kp.dryrun.Forecast;
import org.chalkspace.kp.policy.UntrustedText;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.solver.incremental.Budget;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;

/** Tells what rules would write to one version of a board, as the caller may read it. */
final class Playground implements Job {
    private static final String NAME = "rules";
    private static final int MOST_WRITES = 10_000;

    private final View view;
    private final Identity caller;
    private final ZonedDateTime now;
    private final List<String> constants;
    private final Duration timeLimit;

    Playground(View view, Identity caller, Instant now, Options options) {
        this.view = view;
        this.caller = caller;
        this.now = now.atZone(options.zone());
        constants = options.constants();
        timeLimit = options.timeLimit();
    }

    @Override
    public String mediaType() {
        return JSON;
    }

    @Override
    public String run(byte[] text, BooleanSupplier abandoned) {
        // Grounding and the search get the time limit each, and this ends whatever else may be slow.
        var stop = new Stop(timeLimit.multipliedBy(2).plusSeconds(1), abandoned);
        Source source = Source.decode(NAME, text);
        Map<String, String> declared = new HashMap<>(view.prefixes());
        Forecast forecast;
        try {
            Program program = UntrustedText.parse(source, constants, ATOMS);
            declared.putAll(program.prefixes().namespaces());
            forecast = new DryRun(program, this::readable, new Budget(NAME, ATOMS, timeLimit), stop).at(now);
        } catch (ProgramException e) {
            forecast = Forecast.without(Forecast.Result.INVALID, e.diagnostics());
        }
        return json(forecast, source, Prefixes.BUILT_IN.with(declared)) + "\n";
    }

    private Iterator<Assertion> readable(Set<Pattern> patterns) {
        Iterator<Assertion> found = view.board().find(new PatternSet(patterns), caller::mayRead);
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(found, 0), false)
                .map(this::asServed)
                .iterator();
    }

    /** Derivations that the caller may not read must not decide what is withheld. */
    private Assertion asServed(Assertion assertion) {
        Lineage lineage = assertion.lineage();
        return lineage == null || caller.isSteward()
                ? assertion
                : assertion.withLineage(lineage.visibleTo(caller.party()));
    }

    private ObjectNode json(Forecast forecast, Source source, Prefixes prefixes) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("result", word(forecast.result())).put("version", view.version());
        ArrayNode writes = json.putArray("writes");
        forecast.writes().stream()
                .limit(MOST_WRITES)
                .sorted(Comparator.comparing(Forecast.Write::verb)
                        .thenComparing(write -> write.triple().toString()))
                .forEach(write -> writes.addObject()
                        .put("verb", word(write.verb()))
                        .put("triple", write.triple().toString())
                        .put("text", prefixes.shorten(write.triple()))
                        .put("present", write.present())
                        .put("sealed", write.sealed()));
        json.put("more", forecast.writes().size() - writes.size());
        ArrayNode problems = json.putArray("problems");
        for (Diagnostic problem : forecast.problems()) {
            boolean inText = problem.span().source().equals(source);
            problems.addObject()
                    .put("severity", problem.isError() ? "error" : "warning")
                    .put("line", inText ? problem.span().line() : 0)
                    .put("column", inText ? problem.span().column() : 0)
                    .put("text", problem.toString());
        }
        return json;
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
