package io.github.kinelane.bench.measure;

import io.github.kinelane.bench.work.Workload;
import io.github.kinelane.bench.work.Workloads;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Times one workload at one size. Each fork runs only one, so the JIT sees what a program of its own would show it. */
@State(Scope.Thread)
public class WorkloadBenchmark {
    /** {@code job/implementation@size}. */
    @Param("compose/kinelane@1024")
    public String run = "";

    private Workload workload;

    @Setup
    public void prepare() {
        int at = run.indexOf('@');
        workload = Workloads.create(run.substring(0, at), Integer.parseInt(run.substring(at + 1)));
        // Vector kernels are compiled in their first call.
        call();

        // A long-lived program's data has been through a collection, which packs objects together.
        System.gc();
    }

    @Benchmark
    public void call() {
        workload.work().run();
    }

    @TearDown
    public void stop() {
        workload.close();
    }
}
