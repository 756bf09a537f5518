package org.chalkspace.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the module table of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/"))
            .importPackages("org.chalkspace");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            solver      | solver                              | ''
            fuzzy       | fuzzy solver                        | com.microsoft.z3
            protocol    | protocol                            | org.apache.jena com.apicatalog.jsonld org.xml.sax org.eclipse.paho org.bouncycastle org.slf4j
            broker      | broker protocol                     | io.vertx io.netty org.apache.ratis org.apache.jena org.bouncycastle org.slf4j
            kp          | kp protocol solver                  | akka scala com.typesafe.config com.fasterxml.jackson.core org.eclipse.paho org.bouncycastle org.slf4j
            console     | console broker kp protocol solver   | io.vertx io.netty com.fasterxml.jackson
            """)
    void moduleUsesOnlyWhatTheTableAllows(String module, String modules, String libraries) {
        String[] allowed = Stream.of(
                        Stream.of("java", "javax", "org.xml.sax", "org.jspecify"),
                        Stream.of(modules.split(" ")).map(name -> "org.chalkspace." + name),
                        Stream.of(libraries.split(" ")).filter(name -> !name.isEmpty()))
                .flatMap(names -> names)
                .map(name -> name + "..")
                .toArray(String[]::new);

        classes()
                .that()
                .resideInAPackage("org.chalkspace." + module + "..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "akka..,               org.chalkspace.kp.actor",
        "org.apache.ratis..,   org.chalkspace.broker.log",
        "com.microsoft.z3..,   org.chalkspace.fuzzy.search",
        "org.chalkspace.fuzzy.., org.chalkspace.fuzzy",
        "picocli..,            org.chalkspace.cli",
        "org.chalkspace.cli.., org.chalkspace.cli"
    })
    void frameworkStaysInThePackageThatWiresIt(String framework, String wiring) {
        noClasses()
                .that()
                .resideOutsideOfPackage(wiring + "..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(framework)
                .check(PRODUCT);
    }

    /** If this fails, add the command to those that {@link Edition} leaves out. */
    @Test
    void commandsOfThePackageForKpsNeedNoCodeThatItLacks() {
        Set<String> exempt = Stream.concat(
                        Stream.of(Children.class, Rehearsal.class, RowPrinter.class),
                        Commands.NAMES.stream()
                                .filter(Edition.KP_ONLY::lacks)
                                .map(name ->
                                        Commands.create(name, Terminal.system()).getClass()))
                .map(Class::getName)
                .collect(Collectors.toSet());

        noClasses()
                .that(describe(
                        "run in the package for KPs",
                        (JavaClass type) -> type.getPackageName().equals("org.chalkspace.cli")
                                && !exempt.contains(type.getName().replaceFirst("\\$.*", ""))))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.chalkspace.broker..", "org.chalkspace.console..", "org.chalkspace.simulations..")
                .check(PRODUCT);
    }
}
