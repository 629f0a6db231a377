package io.github.kinelane.bench.work;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Every workload, by a name of the form {@code job/implementation}. */
public final class Workloads {
    private static final Map<String, IntFunction<Workload>> ALL = new LinkedHashMap<>();

    private static final Map<String, IntFunction<Workload>> COMPARISON = new LinkedHashMap<>();

    static {
        KinelaneWork.register(ALL);
        TripWork.register(ALL);
        ManyPointWork.register(ALL);
        CustomWork.register(ALL);
        PlainWork.register(ALL);
        PairWork.register(ALL);
        LookupWork.register(ALL);
        RigidWork.register(ALL);
        ArmsWork.register(ALL);
        CrowdWork.register(ALL);
        SkinWork.register(ALL);
        ClothWork.register(ALL);
        PlannerWork.register(ALL);
        FlatTransforms.register(ALL);
        FlatFrames.register(ALL);
        FlatRotations.register(ALL);
        LaneWork.register(ALL);
        JomlWork.register(ALL);
        EuclidWork.register(ALL);
        OrekitWork.register(ALL);
        MachineWork.registerCopy(ALL);
        ComparisonWork.register(COMPARISON);
        MachineWork.registerLimits(COMPARISON);
        ALL.putAll(COMPARISON);
    }

    private Workloads() {}

    public static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    public static Workload create(String name, int size) {
        return requireNonNull(ALL.get(name), name).apply(size);
    }

    /** Whether it is one of the comparison's kernels or yardsticks. */
    public static boolean isOfComparison(String name) {
        return COMPARISON.containsKey(name);
    }

    public static int itemsACall(String name, int size) {
        return isOfComparison(name) ? Math.min(size, ComparisonWork.WINDOW) : size;
    }

    public static String job(String name) {
        return name.substring(0, name.indexOf('/'));
    }

    /** Throws unless the implementations of each job give the same results. Returns how many were compared. */
    public static int checkAgreement(List<String> names) {
        int size = 100;
        int compared = 0;
        Map<String, Workload> firsts = new HashMap<>();
        for (String name : names) {
            Workload workload = create(name, size);
            workload.work().run();
            workload.close();
            Workload first = firsts.putIfAbsent(job(name), workload);
            for (int item = 0; first != null && item < size; item++) {
                double[] expected = first.result().apply(item);
                double[] actual = workload.result().apply(item);
                double tolerance = name.endsWith("float") ? 1e-4 : 1e-9;
                if (expected.length != actual.length
                        || !IntStream.range(0, actual.length)
                                .allMatch(k -> Math.abs(expected[k] - actual[k]) < tolerance)) {
                    throw new IllegalStateException(
                            name + " gives " + Arrays.toString(actual) + ", not " + Arrays.toString(expected));
                }
            }
            compared += first != null ? 1 : 0;
        }
        return compared;
    }
}
