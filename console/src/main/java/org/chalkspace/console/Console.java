package org.chalkspace.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.chalkspace.broker.http.Call;
import org.chalkspace.broker.http.Routes;
import org.chalkspace.broker.http.Site;
import org.chalkspace.broker.http.Workers;
import org.chalkspace.console.solve.SolveRoutes;

/** The console's routes, for {@code NodeOptions.withRoutes}. */
public final class Console implements Routes {
    private static final String SPACE = "/-/spaces/:space/";
    private static final List<HttpMethod> GET = List.of(HttpMethod.GET);
    private static final int LONGEST_LIST_OF_SETS = 64 << 10;

    @Override
    public void mount(Site site) {
        new Pages().mount(site);
        new SessionRoutes().mount(site);
        new SolveRoutes().mount(site);
        // What the views keep is for one thread.
        var desk = site.own(new Workers("views", 1));
        // A check takes seconds, and must not keep the other views waiting.
        var checks = site.own(new Workers("checks", 1));
        var memory = new Memory();
        site.vertx()
                .setPeriodic(
                        Memory.IDLE.toMillis(),
                        timer -> memory.forgetIdle(site.clock().instant()));

        site.route(SPACE + "pulse", GET, Pulse::answer);
        site.route(SPACE + "status", GET, call -> Json.reply(call, StatusView.of(call.space(), call.caller())));
        site.route(SPACE + "kp-rules", GET, call -> {
            String kp = new Parameters(call).text("kp");
            Json.reply(call, StatusView.rulesOf(kp, call.space(), call.caller()));
        });

        Map<String, View> views = Map.of(
                "board", (sight, asked) -> BoardView.page(memory.catalogue(sight), sight, asked),
                "neighbours", (sight, asked) -> NeighbourView.of(asked.text("of"), sight),
                "why", (sight, asked) -> WhyView.of(asked.text("triple"), sight),
                "allocation", (sight, asked) -> AllocationView.of(memory.ledger(sight), sight, asked),
                "starter", (sight, asked) -> Starter.of(memory.catalogue(sight), sight),
                "rule-sets",
                        (sight, asked) -> RuleSetView.list(memory.shelf(sight).sets(sight)),
                "rule-set",
                        (sight, asked) -> RuleSetView.text(memory.shelf(sight).get(asked.text("name"), sight)));
        views.forEach((name, view) -> site.route(SPACE + name, GET, call -> {
            Sight sight = Sight.of(call);
            var asked = new Parameters(call);
            answer(call, desk, () -> view.of(sight, asked));
        }));

        site.route(SPACE + "check", List.of(HttpMethod.POST), call -> {
            Sight sight = Sight.of(call);
            call.body(LONGEST_LIST_OF_SETS).onFailure(call::fail).onSuccess(body -> {
                List<String> names = body.toString(UTF_8).lines().toList();
                String messages = new Parameters(call).text("interface");
                answer(call, checks, () -> CheckView.of(names, messages, memory.shelf(sight), sight));
            });
        });
    }

    /** If the caller leaves before its turn, the work is not done. */
    private static void answer(Call call, Workers workers, Supplier<JsonObject> work) {
        BooleanSupplier left = call.abandoned();
        workers.submit(() -> left.getAsBoolean() ? Buffer.buffer() : work.get().toBuffer())
                .onSuccess(json -> call.reply(Json.MEDIA_TYPE, json))
                .onFailure(call::fail);
    }

    private interface View {
        JsonObject of(Sight sight, Parameters asked);
    }
}
