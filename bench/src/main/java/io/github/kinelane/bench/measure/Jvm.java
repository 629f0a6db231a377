package io.github.kinelane.bench.measure;

/** The options of a fork. Every ratio uses the first. */
public enum Jvm {
    USUAL("G1", "-XX:+UseG1GC"),
    SERIAL("Serial collector", "-XX:+UseSerialGC"),
    AVX2("G1, 256-bit vectors", "-XX:+UseG1GC -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2");

    public final String title;
    private final String own;

    Jvm(String title, String own) {
        this.title = title;
        this.own = own;
    }

    public String options() {
        return "--add-modules=jdk.incubator.vector -Djoml.useMathFma=true -Xms3g -Xmx3g " + own;
    }

    String[] options(String workload) {
        // Orekit allocates, and in so short a run it would be charged for the first touch of each page of the heap.
        String more = workload.endsWith("/orekit")
                ? " -XX:+AlwaysPreTouch"
                : workload.endsWith("-fastmath") ? " -Djoml.fastmath=true" : "";
        return (options() + more).split(" ", -1);
    }
}
