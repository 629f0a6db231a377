package io.github.kinelane.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.kinelane.bench.generated.AllKernels;
import io.github.kinelane.bench.measure.Effort;
import io.github.kinelane.bench.measure.Ratio;
import io.github.kinelane.bench.work.Workloads;
import io.github.kinelane.internal.kernel.KernelAudit;
import io.github.kinelane.internal.kernel.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchTest {
    @Test
    void theBenchmarksOwnKernelsPassTheAudit() throws Exception {
        assumeTrue(Platform.vectorObstacle() == null);
        KernelAudit.assertPasses(AllKernels.class, 36, Platform.vectorBits());
    }

    @Test
    void everyBenchmarkRunsOnceAndTheReportHasEveryFigure(@TempDir Path folder) throws Exception {
        assumeTrue(Platform.vectorObstacle() == null);
        List<String> progress = new ArrayList<>();
        BenchCommand.run(Effort.SMOKE, folder, progress::add);
        long jobs = Workloads.names().stream().map(Workloads::job).distinct().count();
        assertTrue(
                progress.get(0).startsWith(Workloads.names().size() - jobs + " implementations agree"),
                progress.get(0));
        String figures = Files.readString(folder.resolve("figures.csv"));
        Ratio.ALL.forEach(ratio -> assertTrue(figures.contains("\n" + ratio.name() + ","), ratio.name()));
        assertTrue(figures.contains("\nmax_bytes_per_call,0.0\n") && figures.contains("\ncold_bytes,"), figures);
        String page = Files.readString(folder.resolve("report.html"));
        assertFalse(page.matches("(?is).*(goal|missed|_vs_).*"));
        assertEquals(7, page.split("<svg ", -1).length - 1);
        assertFalse(page.contains("NaN") || page.contains("src=") || page.contains("href="));
    }
}
