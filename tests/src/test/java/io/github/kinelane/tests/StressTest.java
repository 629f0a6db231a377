package io.github.kinelane.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.cli.Cli;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@link io.github.kinelane.tests.stress.Promises} under jcstress, briefly unless more time is asked for. */
class StressTest {
    @Test
    @EnabledIfSystemProperty(named = "kinelane.thorough", matches = "true")
    void whatThreadsMayShareHoldsUnderContention(@TempDir Path folder) throws Exception {
        assumeTrue(Runtime.getRuntime().availableProcessors() >= 2);
        String millis = System.getProperty("kinelane.stressMillis", "300");
        String out = Cli.of(Cli.jvm(
                                List.of(),
                                org.openjdk.jcstress.Main.class,
                                "-t",
                                "Promises",
                                "-c",
                                2,
                                "-f",
                                1,
                                "-fsm",
                                1,
                                "-iters",
                                3,
                                "-time",
                                millis,
                                "-strideSize",
                                16,
                                "-strideCount",
                                4,
                                "-sc",
                                false,
                                "-af",
                                "NONE",
                                "-pth",
                                false,
                                "-hs",
                                256,
                                "-jvmArgs",
                                "--add-modules=jdk.incubator.vector")
                        .directory(folder.toFile())
                        .redirectErrorStream(true))
                .out();
        assertTrue(
                out.matches("(?s).*\\(Results: (\\d+) planned; \\1 passed, 0 failed, 0 soft errs, 0 hard errs\\).*")
                        && out.contains("All remaining tests: 7 matching"),
                out);
    }
}
