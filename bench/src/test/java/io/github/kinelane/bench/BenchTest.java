package io.github.kinelane.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.bench.generated.AllKernels;
import io.github.kinelane.bench.measure.Effort;
import io.github.kinelane.bench.measure.Probes;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.measure.Schedule;
import io.github.kinelane.bench.work.Workloads;
import io.github.kinelane.internal.kernel.KernelAudit;
import io.github.kinelane.internal.kernel.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    @Test
    void theBenchmarksOwnKernelsPassTheAudit() throws Exception {
        assumeTrue(Platform.vectorObstacle() == null);
        KernelAudit.assertPasses(AllKernels.class, 36, Platform.vectorBits());
    }

    @Test
    @EnabledIfSystemProperty(named = "kinelane.thorough", matches = "true")
    void everyBenchmarkRunsOnceAndTheReportHasEveryFigure(@TempDir Path folder) throws Exception {
        assumeTrue(Platform.vectorObstacle() == null);
        List<String> progress = new ArrayList<>();
        BenchCommand.run(Effort.SMOKE, folder, progress::add);
        long jobs = Workloads.names().stream().map(Workloads::job).distinct().count();
        assertTrue(
                progress.get(0).startsWith(Workloads.names().size() - jobs + " implementations agree"),
                progress.get(0));
        String figures = Files.readString(folder.resolve("figures.csv"));
        assertEquals(
                Stream.concat(Schedule.ratios().stream().map(Ratio::name), Probes.names(Effort.SMOKE).stream())
                        .toList(),
                names(folder));
        assertTrue(figures.contains("\nmax_bytes_per_call,0.0\n") && figures.contains("\ncold_bytes,"), figures);
        String page = Files.readString(folder.resolve("report.html"));
        assertFalse(page.matches("(?is).*(goal|missed|_vs_).*"));
        assertEquals(12, page.split("<svg ", -1).length - 1);
        assertFalse(page.contains("NaN") || page.contains("src=") || page.contains("href="));
    }

    private static List<String> names(Path folder) throws IOException {
        return Files.readAllLines(folder.resolve("figures.csv")).stream()
                .skip(1)
                .map(line -> line.substring(0, line.indexOf(',')))
                .toList();
    }

    @Test
    void aRunOfChosenFiguresHasThoseAloneAndALineAtOne(@TempDir Path folder) throws Exception {
        assumeTrue(Platform.vectorObstacle() == null);
        BenchCommand.runChosen(Effort.SMOKE, name -> name.matches("trip_points_vs.*|ik_success.*"), folder, line -> {});
        assertEquals(List.of("trip_points_vs_plain", "ik_success_percent"), names(folder));
        assertTrue(Files.readString(folder.resolve("chosen.svg")).contains(">1×<"));
    }
}
