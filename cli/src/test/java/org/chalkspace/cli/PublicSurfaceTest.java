package org.chalkspace.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chalkspace.protocol.Internal;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the lists in {@code api/}. What is on them must keep working, so a line may be added but never removed. */
class PublicSurfaceTest {
    private static final Set<String> API_PACKAGES =
            Set.of("org.chalkspace.solver", "org.chalkspace.protocol", "org.chalkspace.broker", "org.chalkspace.kp");
    private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

    private static final List<String> JAVA_API = new ClassFileImporter()
                    .withImportOption(location -> !location.contains("/test-classes/"))
                    .withImportOption(location -> location.matches(Pattern.compile(".*/org/chalkspace/\\w+/[^/]+")))
                    .importPackages(API_PACKAGES)
                    .stream()
                    .filter(type -> API_PACKAGES.contains(type.getPackageName()))
                    .sorted(Comparator.comparing(JavaClass::getName))
                    .map(JavaClass::reflect)
                    .filter(PublicSurfaceTest::isVisible)
                    .flatMap(PublicSurfaceTest::declarations)
                    .toList();

    @Test
    void javaApiIsAsListed() throws IOException {
        assertListed("java.txt", JAVA_API.stream());
    }

    @Test
    void javaApiNamesNoInternalType() {
        assertThat(JAVA_API).isNotEmpty().noneMatch(line -> line.matches(".*org\\.chalkspace\\.\\w+\\.[a-z].*"));
    }

    @Test
    void commandsAndOptionsAreAsListed() throws IOException {
        var nowhere = new PrintWriter(Writer.nullWriter());
        var terminal = new Terminal(InputStream.nullInputStream(), nowhere, nowhere);

        assertListed("commands.txt", options(Main.commandLine(terminal, Commands.NAMES)));
    }

    private static void assertListed(String name, Stream<String> lines) throws IOException {
        Path found = Files.createDirectories(Checkout.path("target/api")).resolve(name);
        Files.writeString(found, lines.collect(joining("\n", "", "\n")));

        assertThat(found)
                .as("if lines have only been added, and on purpose, copy %s into api/", found)
                .hasSameTextualContentAs(Checkout.path("api/" + name));
    }

    private static boolean isVisible(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static Stream<String> declarations(Class<?> type) {
        String parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class)
                .map(Type::getTypeName)
                .map(parent -> " : " + brief(parent))
                .collect(joining());
        Stream<String> members = Stream.<Member[]>of(
                        type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Stream::of)
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(member -> !member.isSynthetic() && !OF_EVERY_OBJECT.contains(member.getName()))
                .filter(member -> !((AccessibleObject) member).isAnnotationPresent(Internal.class))
                .map(member -> member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString())
                .map(member -> "  " + brief(member.replace(type.getName() + ".", "")))
                .sorted();
        return Stream.concat(Stream.of(type.getName() + parents), members);
    }

    /** Only an internal type keeps its package. */
    private static String brief(String declaration) {
        return declaration.replaceAll("(public|final) |(java(\\.[a-z]+)+|org\\.chalkspace\\.\\w+)\\.(?=[A-Z])", "");
    }

    private static Stream<String> options(CommandLine command) {
        Stream<String> options = command.getCommandSpec().options().stream()
                .filter(option -> !option.usageHelp() && !option.hidden())
                .map(PublicSurfaceTest::usage)
                .sorted();
        return Stream.concat(
                Stream.concat(Stream.of(command.getCommandSpec().qualifiedName()), options),
                command.getSubcommands().values().stream().flatMap(PublicSurfaceTest::options));
    }

    private static String usage(OptionSpec option) {
        String value = option.type().isEnum() ? String.join("|", Main.choices(option.type())) : option.paramLabel();
        return "  " + String.join(", ", option.names()) + (option.arity().max() == 0 ? "" : " " + value);
    }
}
