package org.chalkspace.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.chalkspace.kp.check.print.TextReport;
import org.chalkspace.kp.check.print.Turtle;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.check.report.Wording;

/** The JSON form of what {@code check} finds. */
final class ReportJson {
    private ReportJson() {}

    /** Writes the fields of the report's object. While the verdict is unknown, {@code compatible} is null. */
    static void write(Report report, JsonGenerator json) throws IOException {
        json.writeFieldName("compatible");
        if (report.verdict() == Report.Verdict.UNKNOWN) {
            json.writeNull();
        } else {
            json.writeBoolean(report.verdict() == Report.Verdict.COMPATIBLE);
        }
        json.writeArrayFieldStart("findings");
        for (Finding finding : report.findings()) {
            finding(report, finding, json);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("exchange");
        for (Report.Message message : report.exchange()) {
            json.writeStartObject();
            json.writeStringField("from", message.sender());
            json.writeStringField("to", message.receiver());
            json.writeStringField("message", message.name());
            json.writeBooleanField("received", message.received());
            json.writeEndObject();
        }
        json.writeEndArray();
        JsonLine.strings(json, "bounds", TextReport.bounds(report));
        JsonLine.strings(json, "uncovered", report.coverage().gaps());
    }

    private static void finding(Report report, Finding finding, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", finding.kind());
        json.writeStringField("message", finding.message());
        json.writeStringField(
                "witness", finding.witness().map(new Turtle(report)::document).orElse(""));
        JsonLine.strings(
                json, "rules", finding.rules().stream().map(Cited::place).toList());
        Wording wording = new Wording(report.prefixes());
        List<Witness.Step> steps = finding.witness().map(Witness::steps).orElse(List.of());
        JsonLine.strings(
                json,
                "steps",
                steps.stream().map(step -> TextReport.step(step, wording)).toList());
        json.writeEndObject();
    }
}
