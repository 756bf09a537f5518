package org.chalkspace.solver.reify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.solver.reify.Samples.dereify;
import static org.chalkspace.solver.reify.Samples.facts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.oracle.Clingo;
import org.chalkspace.solver.oracle.ProgramGenerator;
import org.chalkspace.solver.oracle.Seeds;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReificationTest {
    private static final String WHOLE_LANGUAGE = Samples.resource("whole-language.lp");

    static LongStream seeds() {
        return Seeds.first(150);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void generatedProgramsComeBackAsTheyWere(long seed) {
        Program program = Parser.parse(ProgramGenerator.generate(seed));
        assertThat(dereify(facts(program))).hasToString(program.toString());
    }

    @Test
    void theWholeLanguageComesBackAsItWas() {
        String facts = facts(WHOLE_LANGUAGE);
        assertThat(dereify(facts)).hasToString(Parser.parse(WHOLE_LANGUAGE).toString());
        assertThat(Stream.of(Part.values()).map(Part::predicate)).allMatch(name -> facts.contains("\n" + name + "("));
        assertThat(Stream.of(Kind.values()).flatMap(kind -> kind.tag().stream()))
                .allMatch(name -> facts.contains("\n" + name + "("));
    }

    @Test
    void clingoReadsTheFactsOfRulesThatItCouldNotRead() {
        String constants = "#show. #show Text : cnst(_,Text), Text = \"2.5\".";
        assertThat(Clingo.solve(facts(WHOLE_LANGUAGE) + constants).orElseThrow().answers())
                .containsExactly("\"2.5\"");
    }

    @Test
    void rulesHaveTheShapesOfTheThesis() {
        assertThat(thesisFacts("lit(R) :- not dark(R), R != 7.")).containsExactlyInAnyOrder(words("""
                        hasrule(1,2) rule(2) bodycount(2,2) maxrulectr(2,10) freectr(11)
                        head(2,3) pos(3) rulepred(2,3) arity(3,1) pred(3,"lit") alist(3,1,4) var(4,"R") rulevar(2,4)
                        bodylist(2,1,5) body(2,5) neg(5) rulepred(2,5) arity(5,1) pred(5,"dark")
                        alist(5,1,6) var(6,"R") rulevar(2,6)
                        bodylist(2,2,7) bexpr(2,7) bop(7,"!=") larg(7,8) var(8,"R") rulevar(2,8) rarg(7,9) cnst(9,"7")"""));
    }

    @Test
    void factsConstraintsAndConditionsHaveTheShapesOfTheThesis() {
        assertThat(thesisFacts("on. :- not on : off.")).containsExactlyInAnyOrder(words("""
                        hasrule(1,2) assert(2) head(2,3) pos(3) rulepred(2,3) arity(3,0) pred(3,"on") maxrulectr(2,4)
                        hasrule(1,5) constraint(5) bodycount(5,1) bodylist(5,1,6) body(5,6) maxrulectr(5,11) freectr(12)
                        composite(6) rulecomposite(5,6) compositenum(6,2)
                        tlist(6,1,7) qual(7,8) neg(8) rulepred(7,8) arity(8,0) pred(8,"on")
                        tlist(6,2,9) qual(9,10) pos(10) rulepred(9,10) arity(10,0) pred(10,"off")"""));
    }

    @Test
    void boundsHaveTheNamesOfTheThesis() {
        assertThat(thesisFacts("1 { a } 2 :- #sum { } = 3."))
                .contains(
                        "card(3)", "mincard(3,8)", "maxcard(3,10)", "weigh(11)", "mincount(11,13)", "maxcount(11,13)");
    }

    @Test
    void metaprogramThatKnowsOnlyTheThesisRunsInClingo() {
        String rules = "tea :- not coffee. coffee :- not tea. awake :- coffee. calm :- tea, not awake.";
        String evaluator = """
                in(Name) :- rule(R), head(R,H), pred(H,Name);
                    in(P) : body(R,B), pos(B), pred(B,P); not in(N) : body(R,B), neg(B), pred(B,N).
                #show. #show Name : in(Name).""";
        assertThat(Clingo.solve(facts(rules) + evaluator).orElseThrow().answers())
                .containsExactly("\"awake\" \"coffee\"", "\"calm\" \"tea\"");
    }

    @Test
    void shortcutsMayBeMissingAndOtherFactsPresent() {
        assertThat(dereify("""
                        hasrule(set,r). rule(r). head(r,id(1)). pred(id(1),"a"). prov(r,"EUR").
                        body(r,id(3)). neg(id(3)). pred(id(3),"c"). body(r,id(2)). pred(id(2),"b").""")).hasToString("a :- b, not c.\n");
    }

    @Test
    void rulesMayShareTheirParts() {
        assertThat(dereify(
                        "hasrule(1,2). assert(2). head(2,4). hasrule(1,3). constraint(3). body(3,4). pred(4,\"a\")."))
                .hasToString("a.\n:- a.\n");
    }

    @Test
    void statementsKeepTheirFilesAndLines() {
        Program program = Parser.parse(
                List.of(Source.of("one.lp", "\n\na :-\n  b. c.\nd. e."), Source.of("two.lp", "% first\nf.")),
                Includes.NONE);
        assertThat(dereify(facts(program)).statements())
                .extracting(statement -> statement.span().source() + ":"
                        + statement.span().line() + " " + statement.span().text())
                .containsExactly("one.lp:3 a :- b.", "one.lp:4 c.", "one.lp:5 d.", "one.lp:5 e.", "two.lp:2 f.");
    }

    @Test
    void setsCanHaveIdsOfTheirOwnThatLeadBackToStatements() {
        List<Statement> second = Parser.parse("b. c(X) :- d(X).").statements();
        Reification one = Reification.of(Parser.parse("a.").statements());
        Reification other = Reification.of(second, one.nextId());
        List<Value.Function> facts = new ArrayList<>(one.facts(new Value.Str("ann/one")));
        facts.addAll(other.facts(new Value.Str("bob/two")));

        assertThat(facts).map(Value::toString).contains("hasrule(\"ann/one\",2)", "hasrule(\"bob/two\",9)");
        assertThat(Dereifier.dereify(FactReader.read(facts))).hasToString("a.\nb.\nc(X) :- d(X).\n");
        assertThat(other.statement(9)).containsSame(second.get(1));
        assertThat(other.statement(12)).containsSame(second.get(1));
        assertThat(other.statement(2)).isEmpty();
        assertThat(one.statement(9)).isEmpty();
    }

    @Test
    void filesThatWereReifiedApartCanBeReadTogether() {
        assertThat(ReifiedFiles.read(List.of(Source.of("a", facts("a.")), Source.of("b", facts("b :- a.")))))
                .hasToString("a.\nb :- a.\n");
    }

    @Test
    void theDeepestTermThatParsesComesBack() {
        String fact = "p(" + "f(".repeat(Parser.NESTING_LIMIT - 2) + "1" + ")".repeat(Parser.NESTING_LIMIT - 1) + ".\n";
        assertThat(dereify(facts(fact))).hasToString(fact);
    }

    private static List<String> thesisFacts(String rules) {
        List<String> added = List.of("rulefile", "ruleline", "ruleatom", "headatom", "value");
        return Reification.of(Parser.parse(rules).statements()).facts().stream()
                .filter(fact -> !added.contains(fact.name()))
                .map(Value::toString)
                .toList();
    }

    private static String[] words(String text) {
        return text.split("\\s+", -1);
    }
}
