package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.chalkspace.protocol.Party;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolicyTest extends OnLiveBoard {
    private static final String ECHO = "hold(S, \"ex:heard\", true) :- \"ex:says\"(S, _).";

    private void startWith(String policy) throws IOException {
        board.start(
                "kp",
                KnowledgeProcessor.ofFiles(List.of(board.write("kp", ECHO)))
                        .policyFiles(List.of(board.write("policy", policy))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '#include "policy/whitelist.lp". listed("alice"; "staff").' | ex:a true,ex:b true
            '#include "policy/blacklist.lp". banned("alice"; "staff").' | ex:c true
            '#include "policy/trusted.lp". trusted("carol").'           | ex:c true
            'deny(Id) :- fact(Id, _, "ex:says", N), N > 1.'             | ex:a true
            'deny(Id) :- owner(Id, O), fact(_, _, "ex:distrusts", O).'  | ex:a true,ex:c true
            """)
    void policyDecidesWhichAssertionsCount(String policy, String heard) throws IOException {
        board.putAs("alice", "ex:a ex:says 1 . ex:a ex:distrusts \"bob\"");
        board.putAs(Party.of("bob", "staff"), null, "ex:b ex:says 2");
        startWith(policy);
        board.putAs("carol", "ex:c ex:says 3");

        assertThat(board.settled("ex:heard")).containsExactly(heard.split(","));
    }

    @Test
    void factStopsCountingWhenItGrowsTooOldWithNoOtherWrite() throws IOException {
        board.start(
                "kp",
                KnowledgeProcessor.ofFiles(List.of(board.write("kp", """
                                hold(S, "ex:silent", true) :- "rdf:type"(S, "ex:Sensor"), not "ex:says"(S, _).
                                i(S, "ex:spoke", true) :- "ex:says"(S, _).
                                """)))
                        .policyFiles(
                                List.of(board.write("policy", "#include \"policy/freshness.lp\". fresh_for(2)."))));
        LiveBoard.await().until(() -> {
            board.set("ex:a a ex:Sensor ; ex:says 1");
            return !board.settled("ex:spoke").isEmpty();
        });

        LiveBoard.await().until(() -> board.now("ex:silent").equals(List.of("ex:a true")));
        assertThat(board.now("ex:says")).containsExactly("ex:a 1");
    }

    @Test
    void editedPolicyTakesEffectAndABrokenEditDoesNot() throws IOException {
        board.putAs("alice", "ex:a ex:says 1");
        startWith("deny(Id) :- owner(Id, \"bob\").");
        assertThat(board.settled("ex:heard")).hasSize(1);

        board.write("policy", "deny(Id) :- owner(Id, \"alice\").");
        LiveBoard.await().until(() -> board.now("ex:heard").isEmpty());

        board.write("policy", "deny(Id) :-");
        LiveBoard.await().until(() -> board.report("kp").problems().toString().contains("the old one stays"));
        assertThat(board.settled("ex:heard")).isEmpty();
    }

    @Test
    void nothingIsWrittenUntilAPublishedPolicyIsThere() throws IOException {
        board.putAs("alice", "ex:a ex:says 1");
        board.putAs("bob", "ex:b ex:says 1");
        board.start("kp", ECHO, kp -> kp.policyPublished("owner/terms"));
        assertThat(board.settled("ex:heard")).isEmpty();
        assertThat(board.report("kp").problems()).singleElement().asString().contains("owner/terms is not published");

        board.publish(Party.of("owner"), "terms", "deny(Id) :- owner(Id, \"bob\").");

        assertThat(board.settled("ex:heard")).containsExactly("ex:a true");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'deny(Id) :- ownr(Id, "bob").'                  | nothing derives ownr/2
            'deny(Id) :- owner(Id, bob).'                   | owner takes a name in double quotes
            '#include "policy/blacklist.lp". banned(bob).'  | banned takes a name in double quotes
            '#include "policy/trusted.lp". maxage("60").'   | maxage takes a number of seconds
            '#include "policy/freshness.lp". timeless("says").' | timeless takes an IRI
            """)
    void slipThatWouldLetEverythingThroughIsPointedOut(String policy, String warning) throws IOException {
        startWith(policy);

        assertThat(board.log).singleElement().asString().contains("policy.lp:2:", warning);
    }

    @Test
    void policyThatCouldHaveSeveralAnswersIsRefused() {
        assertThatThrownBy(() -> startWith("deny(Id) :- owner(Id, _), not deny(Id)."))
                .hasMessageContainingAll("policy.lp:2:1", "must be stratified");
        assertThatThrownBy(() -> startWith("{ deny(Id) } :- owner(Id, _)."))
                .hasMessageContaining("only facts and plain rules");
    }
}
