package io.github.kinelane.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String CORE = "io.github.kinelane";
    private static final String KERNEL = CORE + ".internal..";
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("/generated/"))
            .importPackages(CORE);

    @Test
    void theCoreDependsOnAgronaAloneAndItsKernelsNotOnItsApi() {
        classes()
                .that()
                .resideInAnyPackage(CORE, KERNEL)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        CORE,
                        KERNEL,
                        "java..",
                        "com.sun.management",
                        "jdk.incubator.vector",
                        "org.agrona..",
                        "org.jspecify..")
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage(KERNEL)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(CORE)
                .check(ALL);
    }

    @Test
    void dependenciesPointOneWay() {
        classes()
                .that()
                .resideInAPackage(KERNEL)
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(CORE, KERNEL)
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
