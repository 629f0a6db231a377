package io.github.kinelane.tests;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String CORE = "io.github.kinelane";
    private static final String INTERNAL = CORE + ".internal..";
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/generated/"))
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
        "internal, robot, kernel generated copy frame",
        "internal, ik, kernel generated copy frame robot",
        "io.internal, table, ''",
        "io.internal, robot, table",
        "io.internal, cloud, table",
        "io.internal, job, table robot cloud",
        "compiler, graph, ''",
        "formulas, rotation, ''",
        "formulas, frame, rotation",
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
                .resideInAnyPackage(CORE + ".io..", CORE + ".cli")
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
    void tablesKnowNoTrajectoryAndCommandsStreamNoRows() {
        noClasses()
                .that()
                .resideInAPackage(CORE + ".io.internal.table")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("Trajectory")
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(CORE + ".cli")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(Block|Column|TableReader|TableWriter|JointReader|\\w*Pool)")
                .check(ALL);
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
                .haveNameMatching(".*\\.(Platform(\\$Vectors)?|Heater|Species)")
                .check(ALL);
    }
}
