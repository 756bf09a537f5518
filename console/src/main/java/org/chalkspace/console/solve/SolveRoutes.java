package org.chalkspace.console.solve;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.chalkspace.broker.http.Call;
import org.chalkspace.broker.http.Routes;
import org.chalkspace.broker.http.Site;
import org.chalkspace.broker.http.Workers;

/** Serves {@code /solve}. A token is enough for it, since it writes nothing. */
public final class SolveRoutes implements Routes {
    private static final int THREADS = 2;
    private static final int MOST_PROGRAM_BYTES = 1 << 20;

    @Override
    public void mount(Site site) {
        Workers workers = site.own(new Workers("programs", THREADS));
        site.route("/solve", List.of(HttpMethod.POST), call -> {
            var options = new Options(call.context().queryParams());
            call.body(MOST_PROGRAM_BYTES)
                    .compose(program -> job(call, options).compose(job -> answer(call, job, program, workers)))
                    .onFailure(call::fail);
        });
    }

    private static Future<Job> job(Call call, Options options) {
        if (options.space().isEmpty()) {
            return Future.succeededFuture(new AnswerSets(options));
        }
        Site site = call.site();
        return call.view(site.space(options.space().get()))
                .map(view -> new Playground(view, call.caller(), site.clock().instant(), options));
    }

    private static Future<Void> answer(Call call, Job job, Buffer program, Workers workers) {
        BooleanSupplier left = call.abandoned();
        return workers.submit(() -> job.run(
                        program.getBytes(),
                        () -> left.getAsBoolean() || Thread.currentThread().isInterrupted()))
                .compose(reply -> call.reply(job.mediaType(), Buffer.buffer(reply)));
    }
}
