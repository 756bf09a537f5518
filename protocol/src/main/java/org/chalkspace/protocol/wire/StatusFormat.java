package org.chalkspace.protocol.wire;

import java.time.Duration;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Status;

/** The binary form of a space's status and of the reports in it. */
final class StatusFormat {
    private StatusFormat() {}

    static void write(Encoder out, Status status) {
        out.text(status.space())
                .text(status.id())
                .number(status.version())
                .text(status.leader())
                .text(status.httpUrl());
        out.each(status.kps(), (each, kp) -> writeReport(each.text(kp.name()).flag(kp.settled()), kp.report()));
    }

    static Status read(Decoder in) {
        return new Status(in.text(), in.text(), in.number(), in.text(), in.text(), in.list(StatusFormat::readKp));
    }

    private static Status.Kp readKp(Decoder in) {
        String name = in.text();
        boolean settled = in.flag();
        return new Status.Kp(name, readReport(in), settled);
    }

    static void writeReport(Encoder out, KpReport report) {
        out.text(report.state()).texts(report.problems());
        writeSteps(out, report.steps());
        out.textMap(report.rules());
        out.each(report.notices(), (each, notice) -> each.text(notice.to()).text(notice.text()));
        out.number(report.settledAt());
    }

    static KpReport readReport(Decoder in) {
        return new KpReport(
                in.text(),
                in.texts(),
                readSteps(in),
                in.textMap(),
                in.list(each -> new KpReport.Notice(each.text(), each.text())),
                in.number());
    }

    static void writeSteps(Encoder out, KpReport.Steps steps) {
        out.number(steps.count())
                .number(steps.stale())
                .number(steps.last().toNanos())
                .number(steps.total().toNanos());
    }

    static KpReport.Steps readSteps(Decoder in) {
        return new KpReport.Steps(
                in.number(), in.number(), Duration.ofNanos(in.number()), Duration.ofNanos(in.number()));
    }
}
