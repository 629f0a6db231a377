package io.github.kinelane.bench.measure;

import io.github.kinelane.internal.kernel.Platform;
import java.util.List;

/** The options of a fork. Every ratio uses the first. */
public enum Jvm {
    USUAL("-XX:+UseG1GC"),
    SERIAL("-XX:+UseSerialGC"),
    AVX2("-XX:+UseG1GC -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=2");

    private static final int AVX2_BITS = 256;

    private final String own;

    Jvm(String own) {
        this.own = own;
    }

    /** Narrower vectors are tried only on a CPU that has wider ones. */
    public static List<Jvm> here() {
        return Platform.vectorBits() > AVX2_BITS ? List.of(values()) : List.of(USUAL, SERIAL);
    }

    /** One for each width of vector, the widest first. */
    public static List<Jvm> widths() {
        return here().stream().filter(jvm -> jvm != SERIAL).toList();
    }

    public int vectorBits() {
        return this == AVX2 ? AVX2_BITS : Platform.vectorBits();
    }

    /** Without the heap and the settings that all forks have. */
    List<String> own() {
        return List.of(own.split(" ", -1));
    }

    public String options() {
        return "--add-modules=jdk.incubator.vector -Djoml.useMathFma=true -Xms3g -Xmx3g " + own;
    }

    String[] options(List<Side> sides) {
        // Orekit allocates, and in so short a run it would be charged for the first touch of each page of the heap.
        boolean allocates = sides.stream().anyMatch(side -> side.name().endsWith("/orekit"));
        return (options() + (allocates ? " -XX:+AlwaysPreTouch" : "")).split(" ", -1);
    }
}
