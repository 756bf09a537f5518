package org.chalkspace.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.chalkspace.kp.why.Absence;
import org.chalkspace.kp.why.Miss;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Proof;

/** The fields of {@code chalk why --format json}. */
final class WhyJson {
    private WhyJson() {}

    static void write(JsonGenerator json, List<Reasons> all) throws IOException {
        json.writeBooleanField("present", !all.isEmpty());
        JsonLine.strings(json, "owners", union(all, Reasons::owners));
        JsonLine.strings(json, "contributors", union(all, Reasons::contributors));
        json.writeArrayFieldStart("derivations");
        for (Reasons reasons : all) {
            for (Proof proof : reasons.derivations()) {
                derivation(json, reasons.triple(), proof);
            }
        }
        json.writeEndArray();
    }

    static void write(JsonGenerator json, Absence absence) throws IOException {
        write(json, List.of());
        json.writeArrayFieldStart("closest");
        for (Miss miss : absence.misses()) {
            miss(json, miss);
        }
        json.writeEndArray();
    }

    private static List<String> union(List<Reasons> all, Function<Reasons, Set<String>> names) {
        return all.stream().map(names).flatMap(Set::stream).distinct().sorted().toList();
    }

    private static void derivation(JsonGenerator json, Triple triple, Proof proof) throws IOException {
        json.writeStartObject();
        json.writeStringField("triple", triple.toString());
        json.writeStringField(
                "rule",
                proof instanceof Proof.Inference inference ? inference.rule().text() : "");
        json.writeArrayFieldStart("sources");
        for (Proof.Fact fact : Reasons.factsOf(proof)) {
            proof(json, fact);
        }
        json.writeEndArray();
        json.writeFieldName("proof");
        proof(json, proof);
        json.writeEndObject();
    }

    private static void proof(JsonGenerator json, Proof proof) throws IOException {
        json.writeStartObject();
        if (proof instanceof Proof.Fact fact) {
            json.writeStringField("owner", fact.source().owner().name());
            json.writeStringField("triple", fact.triple().toString());
            json.writeStringField("time", fact.time().toString());
        } else if (proof instanceof Proof.Result result) {
            json.writeStringField("writer", result.writer());
            json.writeStringField("triple", result.triple().toString());
            premises(json, List.of(result.reason()));
        } else if (proof instanceof Proof.Inference inference) {
            Proof.Rule rule = inference.rule();
            json.writeStringField("conclusion", inference.conclusion());
            json.writeStringField("rule", rule.text());
            json.writeStringField("place", rule.place());
            if (rule.author() != null) {
                json.writeStringField("author", rule.author().owner().name());
            }
            JsonLine.strings(json, "absent", inference.absent());
            premises(json, inference.premises());
        } else {
            JsonLine.strings(
                    json,
                    "omitted",
                    proof.basis().sorted().stream()
                            .map(source -> source.owner().name())
                            .distinct()
                            .toList());
        }
        json.writeEndObject();
    }

    private static void premises(JsonGenerator json, List<Proof> premises) throws IOException {
        json.writeArrayFieldStart("premises");
        for (Proof premise : premises) {
            proof(json, premise);
        }
        json.writeEndArray();
    }

    private static void miss(JsonGenerator json, Miss miss) throws IOException {
        json.writeStartObject();
        json.writeStringField("kp", miss.kp());
        json.writeStringField("place", miss.place());
        json.writeStringField("rule", miss.rule());
        json.writeStringField("failed", miss.failed());
        json.writeStringField("bindings", miss.bindings());
        if (miss.because().isPresent()) {
            json.writeFieldName("because");
            miss(json, miss.because().get());
        }
        json.writeEndObject();
    }
}
