package io.github.kinelane.tests;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.kinelane.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String CORE = "io.github.kinelane";
    private static final String INTERNAL = CORE + ".internal..";
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/generated/") && !location.contains("-tests.jar"))
            .importPackages(CORE);

    @Test
    void theCoreDependsOnAgronaAlone() {
        classes()
                .that()
                .resideInAnyPackage(CORE, INTERNAL)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        CORE,
                        INTERNAL,
                        "java..",
                        "com.sun.management",
                        "jdk.incubator.vector",
                        "org.agrona..",
                        "org.jspecify..")
                .check(ALL);
    }

    @Test
    void internalsKnowNothingOfTheApiButItsEnumsAndRecords() {
        noClasses()
                .that()
                .resideInAPackage(INTERNAL)
                .should()
                .dependOnClassesThat(describe(
                        "are classes of the API",
                        (JavaClass type) -> type.getPackageName().equals(CORE)
                                && !type.getBaseComponentType().isEnum()
                                && !type.isRecord()))
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(CORE + ".internal.kernel")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(CORE)
                .check(ALL);
    }

    /** Each room, and those that it may use. */
    @ParameterizedTest
    @CsvSource({
        "internal, kernel, ''",
        "internal, copy, kernel generated",
        "internal, frame, kernel generated copy",
        "internal, rotation, kernel generated copy frame",
        "internal, scene, kernel generated copy frame",
        "internal, history, kernel generated frame",
        "internal, robot, kernel generated copy frame",
        "internal, ik, kernel generated copy frame robot",
        "io.internal, file, ''",
        "io.internal, rows, file",
        "io.internal, xml, file",
        "io.internal, text, file rows",
        "io.internal, binary, file rows text",
        "io.internal, meaning, file rows text binary format",
        "io.internal, job, file rows text format meaning job.cloud",
        "ros.internal, container, ''",
        "ros.internal, message, ''",
        "ros.internal, topic, container message",
        "io.internal, job.cloud, file rows binary format meaning",
        "compiler, code, ''",
        "compiler, graph, code",
        "formulas, rotation, ''",
        "formulas, frame, rotation",
        "formulas, dynamics, ''",
        "formulas, robot, rotation frame",
        "formulas, copy, rotation frame",
        "formulas, comparison, frame"
    })
    void roomsPointOneWay(String house, String room, String allowed) {
        String prefix = CORE + "." + house + ".";
        List<String> open = List.of((room + " " + allowed).split(" "));
        noClasses()
                .that()
                .resideInAPackage(prefix + room)
                .should()
                .dependOnClassesThat(describe(
                        "are in other rooms than " + open,
                        (JavaClass type) -> type.getPackageName().startsWith(prefix)
                                && !open.contains(type.getPackageName().substring(prefix.length()))))
                .check(ALL);
        slices().matching(prefix + "(*)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void dependenciesPointOneWay() {
        classes()
                .that()
                .resideInAPackage(INTERNAL)
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(CORE, INTERNAL, CORE + ".custom")
                .check(ALL);
        classes()
                .that()
                .resideInAPackage(CORE + ".io..")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(CORE + ".io..", CORE + ".ros..", CORE + ".cli", CORE + ".examples")
                .check(ALL);
        classes()
                .that()
                .resideInAPackage(CORE + ".cli")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage(CORE + ".cli")
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(CORE + ".compiler..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(CORE + ".formulas..")
                .check(ALL);
    }

    @Test
    void onlyTheListOfFormatsNamesOneAndNoFormatKnowsAMeaningOrAJob() {
        String io = CORE + ".io.internal";
        classes()
                .that()
                .resideInAPackage(io + ".format.*")
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAPackage(io + ".format..")
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(io + ".format..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(io + ".meaning", io + ".job..")
                .check(ALL);
        slices().matching(io + ".format.(*)").should().beFreeOfCycles().check(ALL);
    }

    @Test
    void iosInternalsCallNothingOfItsApiAndCommandsStreamNoRows() {
        noClasses()
                .that()
                .resideInAPackage(CORE + ".io.internal..")
                .should()
                .dependOnClassesThat(describe(
                        "do the API's work",
                        (JavaClass type) -> type.getPackageName().equals(CORE + ".io")
                                && !type.getBaseComponentType().isEnum()
                                && !type.getSimpleName().matches("DataException|Sampling")))
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(CORE + ".cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        CORE + ".io.internal.format..",
                        CORE + ".io.internal.text",
                        CORE + ".io.internal.binary",
                        CORE + ".io.internal.xml")
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(CORE + ".cli")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Block|Column|Table|TableWriter|JointReader|\\w*Pool)")
                .check(ALL);
    }

    /** Spark's classes are not on this class path, so its sources are read. */
    @Test
    void sparkUsesOnlyThePublicApi() throws IOException {
        try (Stream<Path> files = Files.walk(Fixtures.ROOT.resolve("engine/spark/src/main"))) {
            List<Path> sources =
                    files.filter(file -> file.toString().endsWith(".java")).toList();
            assertFalse(sources.isEmpty());
            for (Path source : sources) {
                assertFalse(
                        Pattern.compile("kinelane\\.(cli|(\\w+\\.)?internal)")
                                .matcher(Files.readString(source))
                                .find(),
                        source.toString());
            }
        }
    }

    @Test
    void oneHandWrittenClassTouchesTheIncubatorModuleAndOnlyTwoTouchThat() {
        noClasses()
                .that()
                .doNotHaveSimpleName("Species")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(ALL);
        classes()
                .that()
                .haveSimpleName("Species")
                .should()
                .onlyHaveDependentClassesThat()
                .haveNameMatching(".*\\.(Platform(\\$VectorSupport)?|Heater|Species)")
                .check(ALL);
    }
}
