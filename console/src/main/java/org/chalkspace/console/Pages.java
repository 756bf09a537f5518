package org.chalkspace.console;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_MODIFIED;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.zip.CRC32;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.http.Routes;
import org.chalkspace.broker.http.Site;

/** Serves the files of the pages. They are the same for everyone, and hold nothing of any board. */
final class Pages implements Routes {
    private static final String FOLDER = "/-/pages/";

    /** Only these files run, they can ask only this node, and no string can become markup or script. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml");

    @Override
    public void mount(Site site) {
        site.router()
                .route("/")
                .method(HttpMethod.GET)
                .method(HttpMethod.HEAD)
                .handler(context -> serve("index.html", context));
        site.router()
                .getWithRegex(FOLDER + "([a-z]+/){0,2}[a-z-]+\\.(js|css|svg)")
                .handler(context -> serve(context.normalizedPath().substring(FOLDER.length()), context));
    }

    private static void serve(String name, RoutingContext context) {
        context.vertx()
                .executeBlocking(() -> read(name), false)
                .onSuccess(content -> send(name, content, context))
                .onFailure(context::fail);
    }

    private static byte[] read(String name) throws IOException {
        try (InputStream in = Pages.class.getResourceAsStream("pages/" + name)) {
            if (in == null) {
                throw new Rejection(NOT_FOUND, "not found");
            }
            return in.readAllBytes();
        }
    }

    private static void send(String name, byte[] content, RoutingContext context) {
        var checksum = new CRC32();
        checksum.update(content);
        String tag = "\"" + Long.toHexString(checksum.getValue()) + "\"";
        HttpServerResponse response = context.response()
                .putHeader("Content-Type", MEDIA_TYPES.get(name.substring(name.lastIndexOf('.') + 1)))
                .putHeader("Content-Security-Policy", POLICY)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cross-Origin-Opener-Policy", "same-origin")
                .putHeader("Cross-Origin-Resource-Policy", "same-origin")
                .putHeader("Referrer-Policy", "same-origin")
                .putHeader("Cache-Control", "no-cache")
                .putHeader("ETag", tag);
        if (tag.equals(context.request().getHeader("If-None-Match"))) {
            response.setStatusCode(NOT_MODIFIED.code()).end();
        } else {
            response.end(Buffer.buffer(content));
        }
    }
}
