package org.chalkspace.console;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;

import io.vertx.core.json.JsonObject;
import java.util.List;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.kp.lineage.Sources;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.protocol.provenance.Source;

/** Why a triple holds: who asserts it, and by which derivations, as far as the reader may know. */
final class WhyView {
    private final Terms terms;

    private WhyView(Terms terms) {
        this.terms = terms;
    }

    /** What the reader may not read is answered just as what is absent. */
    static JsonObject of(String id, Sight sight) {
        Terms terms = sight.terms();
        Triple triple =
                terms.find(id, sight).orElseThrow(() -> new Rejection(NOT_FOUND, "this triple is not on the board"));
        var reasons = new Reasons(
                triple,
                sight.find(Pattern.of(triple))
                        .map(each -> visibleTo(sight.reader(), each))
                        .toList());
        return JsonObject.of(
                "triple", terms.describe(triple),
                "contributors", Json.names(reasons.contributors()),
                "assertions", Json.each(reasons.assertions(), new WhyView(terms)::assertion),
                "envelope",
                        Sealed.envelope(triple)
                                .map(envelope -> Sealed.describe(envelope, sight))
                                .orElse(null));
    }

    private static Assertion visibleTo(Identity reader, Assertion assertion) {
        Lineage lineage = assertion.lineage();
        return lineage == null || reader.isSteward()
                ? assertion
                : assertion.withLineage(lineage.visibleTo(reader.party()));
    }

    private JsonObject assertion(Assertion assertion) {
        Lineage lineage = assertion.lineage();
        List<Proof> proofs = lineage == null ? List.of() : lineage.proofs();
        String deed = lineage == null ? "put" : "inserted";
        return JsonObject.of(
                "source", source(new Source(assertion.owner(), assertion.allow())),
                "deed", assertion.held() ? "held" : deed,
                "time", Json.time(assertion.time()),
                "expiry", Json.time(assertion.expiry()),
                "route", assertion.route().stream().map(Route::space).toList(),
                "proofs", Json.each(proofs, this::proof),
                "partial", proofs.size() >= Sources.MOST_PROOFS);
    }

    private JsonObject proof(Proof proof) {
        if (proof instanceof Proof.Fact fact) {
            return JsonObject.of(
                    "kind", "fact",
                    "triple", terms.describe(fact.triple()),
                    "source", source(fact.source()),
                    "time", Json.time(fact.time()));
        }
        if (proof instanceof Proof.Result result) {
            return JsonObject.of(
                    "kind", "result",
                    "triple", terms.describe(result.triple()),
                    "writer", result.writer(),
                    "reason", proof(result.reason()));
        }
        if (proof instanceof Proof.Inference inference) {
            return JsonObject.of(
                    "kind", "inference",
                    "conclusion", terms.shorten(inference.conclusion()),
                    "rule", rule(inference.rule()),
                    "premises", Json.each(inference.premises(), this::proof),
                    "absent", inference.absent().stream().map(terms::shorten).toList());
        }
        return JsonObject.of(
                "kind", "omitted", "sources", Json.each(proof.basis().sorted(), WhyView::source));
    }

    private static JsonObject rule(Proof.Rule rule) {
        Source author = rule.author();
        return JsonObject.of(
                "text", rule.text(), "place", rule.place(), "author", author == null ? null : source(author));
    }

    private static JsonObject source(Source source) {
        return JsonObject.of(
                "owner", source.owner().name(),
                "tags", Json.names(source.owner().tags()),
                "allow", Json.names(source.allow()));
    }
}
