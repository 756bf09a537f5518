package org.chalkspace.kp.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.chalkspace.kp.check.party.Interface;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.api.Test;

/** A protocol in plain predicates, with the structure of the thesis's Examples 5.4.1 and 5.4.2. */
class ExchangeTest {
    private static final String CLIENT = """
            client(c1). peer(s1).
            connect(Me, Peer, 1) :- client(Me), peer(Peer).
            data(Me, Peer, Count + 1) :- client(Me), connect_ack(Peer, Me, Count).
            disconnect(Me, Peer, Count + 1) :- client(Me), data_ack(Peer, Me, Count).
            stop(Me, Count) :- client(Me), disconnect(Me, _, Count).
            """;
    private static final String SERVER = """
            server(s1).
            connect_ack(Me, Peer, Count + 1) :- server(Me), connect(Peer, Me, Count).
            stop(Me, Count) :- server(Me), disconnect(_, Me, Count).
            """;
    private static final String AT_ONCE = "data_ack(Me, Peer, Count + 1) :- server(Me), data(Peer, Me, Count).";
    private static final String AFTER_WAIT = """
            wait(Me, Peer, Count + 1) :- server(Me), data(Peer, Me, Count).
            data_ack(Me, Peer, Count + 1) :- server(Me), data(Peer, Me, Count), wait(Me, Peer, Count + 1).
            """;

    @Test
    void serverThatAnswersAtOnceFits() {
        Report report = check(AT_ONCE);

        assertThat(report.verdict()).isEqualTo(Report.Verdict.COMPATIBLE);
        assertThat(report.exchange())
                .extracting(Report.Message::name)
                .containsExactly("connect", "connect_ack", "data", "data_ack", "disconnect");
    }

    @Test
    void serverThatSendsWaitGivesTheFactsOfTheThesis() {
        Report report = check(AFTER_WAIT);

        assertThat(report.facts())
                .map(Value::toString)
                .containsExactlyInAnyOrder(
                        "norec(\"b\",\"a\",\"wait\")",
                        "timeline(\"b\",\"connect_ack\",\"data\",\"data_ack\")",
                        "timeline(\"b\",\"connect_ack\",\"data\",\"wait\")",
                        "timeline(\"a\",\"connect\",\"connect_ack\",\"data\")",
                        "timeline(\"a\",\"data\",\"data_ack\",\"disconnect\")",
                        "incompatible(\"b\",\"a\",\"connect_ack\",\"data\",\"wait\")");
        assertThat(report.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo("norec");
            assertThat(finding.rules()).extracting(Cited::line).containsExactly(4);
        });
    }

    private static Report check(String answer) {
        List<Party> parties =
                List.of(new Party("a", Parser.parse(CLIENT)), new Party("b", Parser.parse(SERVER + answer)));
        List<String> messages = List.of("connect", "connect_ack", "data", "data_ack", "disconnect", "wait");
        return Check.run(Subject.of(parties).withMessages(Interface.parse(messages, parties)), Bounds.DEFAULT);
    }
}
