package io.github.kinelane.bench.measure;

import com.sun.management.ThreadMXBean;
import io.github.kinelane.IkBatch;
import io.github.kinelane.IkStatus;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Robot;
import io.github.kinelane.bench.work.Data;
import io.github.kinelane.bench.work.KinelaneWork;
import io.github.kinelane.bench.work.Workload;
import io.github.kinelane.bench.work.Workloads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The figures that are not a time a call. */
public final class Probes {
    static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private static final List<String> FRESH = List.of("-XX:+UseG1GC", "-Xmx3g");

    private Probes() {}

    /** The names of some figures, and the work that gives them all. */
    private record Probe(List<String> names, Work work) {}

    private interface Work {
        void measure(Map<String, Double> figures) throws IOException, InterruptedException;
    }

    private static List<Probe> all(Effort effort) {
        List<Probe> all = new ArrayList<>();
        all.add(new Probe(
                List.of("max_bytes_per_call"),
                figures -> figures.put("max_bytes_per_call", (double) maxBytes(effort))));
        all.add(new Probe(
                List.of("ik_success_percent"),
                figures -> figures.put(
                        "ik_success_percent",
                        Math.min(solvedPercent(Data.panda(), effort), solvedPercent(Data.ur5(), effort)))));
        all.add(new Probe(
                ColdStart.FIGURES,
                figures -> collect(java(FRESH, ColdStart.class, Integer.toString(effort.scale(10_000))), figures)));
        for (ProgramStart start : effort == Effort.SMOKE ? ProgramStart.ALL.subList(0, 1) : ProgramStart.ALL) {
            for (Jvm jvm : Jvm.widths()) {
                List<String> names = start.figures(jvm);
                all.add(new Probe(
                        names,
                        figures -> collect(
                                java(
                                        jvm.own(),
                                        ProgramStart.class,
                                        start.ratio().own().name(),
                                        Integer.toString(start.ratio().own().size()),
                                        names.get(0),
                                        names.get(1)),
                                figures)));
            }
        }
        all.add(new Probe(FileJobs.FIGURES, figures -> FileJobs.measure(effort, figures)));
        return all;
    }

    public static List<String> names(Effort effort) {
        return all(effort).stream().flatMap(probe -> probe.names.stream()).toList();
    }

    /** Gives the figures whose names are wanted. */
    public static Map<String, Double> measure(Effort effort, Predicate<String> wanted, Consumer<String> progress)
            throws IOException, InterruptedException {
        Map<String, Double> figures = new LinkedHashMap<>();
        for (Probe probe : all(effort)) {
            if (probe.names.stream().anyMatch(wanted)) {
                progress.accept("measuring " + probe.names.get(0)
                        + (probe.names.size() > 1 ? " and " + (probe.names.size() - 1) + " more" : ""));
                probe.work.measure(figures);
            }
        }
        figures.keySet().removeIf(wanted.negate());
        return figures;
    }

    /**
     * The most that a warm call of the library allocates on its caller and its workers together, counted exactly. JMH's
     * profiler also sees JMH's own garbage, and the JIT allocates a little when a call triggers a compile, so each
     * workload's least of five calls counts.
     */
    private static long maxBytes(Effort effort) {
        long most = 0;
        for (String name : Workloads.names()) {
            if (name.contains("/kinelane")) {
                Workload workload = Workloads.create(name, effort.scale(4096));
                Runnable work = workload.work();
                long[] workers = workers();
                long least = Long.MAX_VALUE;
                for (int call = 0; call < 5; call++) {
                    long workersBefore = bytes(workers);
                    long before = THREADS.getCurrentThreadAllocatedBytes();
                    work.run();
                    long own = THREADS.getCurrentThreadAllocatedBytes() - before;
                    least = Math.min(least, own + bytes(workers) - workersBefore);
                }
                workload.close();
                most = Math.max(most, least);
            }
        }
        return most;
    }

    @SuppressWarnings("deprecation") // threadId() is not in Java 17.
    private static long[] workers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("kinelane-worker"))
                .mapToLong(Thread::getId)
                .toArray();
    }

    private static long bytes(long[] threads) {
        return Arrays.stream(THREADS.getThreadAllocatedBytes(threads)).sum();
    }

    private static void collect(String output, Map<String, Double> figures) {
        output.lines()
                .filter(line -> line.matches("\\w+,.*"))
                .map(line -> line.split(",", 2))
                .forEach(cells -> figures.put(cells[0], Double.valueOf(cells[1])));
    }

    private static double solvedPercent(Robot robot, Effort effort) {
        Kinelane engine = Kinelane.create();
        IkBatch batch = KinelaneWork.reachable(engine, robot, effort.scale(10_000));
        engine.solve(batch);
        return 100.0
                * (double) IntStream.range(0, batch.size())
                        .filter(k -> batch.status(k) == IkStatus.OK)
                        .count()
                / batch.size();
    }

    /** Runs a class in a fresh JVM, and returns what it printed. */
    static String java(List<String> options, Class<?> main, String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector"));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(args));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(main.getSimpleName() + " failed: " + output);
        }
        return output;
    }
}
