package io.github.kinelane.bench.measure;

import io.github.kinelane.Kinelane;
import io.github.kinelane.bench.work.Engines;
import io.github.kinelane.bench.work.Workload;
import io.github.kinelane.bench.work.Workloads;
import java.util.List;

/** How long a workload takes in a fresh JVM, from making its engine to its first result and to vector speed. */
public record ProgramStart(String name, Ratio ratio) {
    public static final List<ProgramStart> ALL = List.of(
            of("trip_springs", "trip_springs_vs_plain"),
            of("custom_springs", "custom_springs_vs_plain"),
            of("custom_pairs", "pairs_vs_plain"),
            of("custom_pairs_in_pool", "pairs_in_pool_vs_plain"),
            of("custom_rigid", "rigid_vs_plain"),
            of("custom_arms", "arms_vs_plain"),
            of("custom_crowd", "crowd_vs_plain"),
            of("custom_skin", "skin_vs_plain"),
            of("custom_cloth", "cloth_vs_plain"),
            of("custom_planner", "planner_vs_tuned"),
            of("lookup", "lookup_vs_plain"),
            of("trip_fk", "trip_fk_vs_plain"),
            of("trip_points", "trip_points_vs_plain"),
            of("trip_compose", "trip_compose_vs_plain"),
            of("custom_clearance", "custom_clearance_vs_calls"));

    private static ProgramStart of(String name, String ratio) {
        return new ProgramStart(
                name,
                Ratio.LIBRARY.stream()
                        .filter(other -> other.name().equals(ratio))
                        .findFirst()
                        .orElseThrow());
    }

    /** The names of its two figures under some options. */
    public List<String> figures(Jvm jvm) {
        String prefix = jvm == Jvm.AVX2 ? name + "_avx2" : name;
        return List.of(prefix + "_first_seconds", prefix + "_vector_seconds");
    }

    /** Takes a workload, its size and the names of the two figures, and prints those. */
    public static void main(String[] args) throws InterruptedException {
        long start = System.nanoTime();
        Kinelane engine = Engines.startAsUsual();
        Workload workload = Workloads.create(args[0], Integer.parseInt(args[1]));
        workload.work().run();
        System.out.println(args[2] + "," + (double) (System.nanoTime() - start) / 1e9);
        engine.warmUp(workload.work());
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        // Kernels that only made the data are compiled last. The time counts if every kernel gets there.
        for (int wait = 0; wait < 1000 && !engine.isVectorised(); wait++) {
            Thread.sleep(10);
        }
        System.out.println(args[3] + "," + (engine.isVectorised() ? seconds : Double.POSITIVE_INFINITY));
    }
}
