package io.github.kinelane.bench.measure;

import io.github.kinelane.Kinelane;
import io.github.kinelane.bench.work.CustomWork;
import io.github.kinelane.bench.work.PlannerWork;
import io.github.kinelane.bench.work.RigidWork;
import io.github.kinelane.bench.work.Workload;

/**
 * Prints how long a user's formula takes in a fresh JVM, from its compiling to its first result and to vector speed.
 */
public final class CustomStart {
    private CustomStart() {}

    public static void main(String[] args) {
        Kinelane engine = Kinelane.create();
        long start = System.nanoTime();
        Workload workload = switch (args[0]) {
            case "springs" -> CustomWork.springs(engine, Ratio.BATCH);
            case "clearance" -> CustomWork.clearance(engine, Ratio.BATCH);
            case "rigid" -> RigidWork.formulas(engine, Ratio.BODIES);
            case "planner" -> PlannerWork.formulas(engine, Ratio.BATCH);
            default -> throw new IllegalArgumentException(args[0]);
        };
        workload.work().run();
        System.out.println("custom_" + args[0] + "_first_seconds," + (double) (System.nanoTime() - start) / 1e9);
        engine.warmUp(workload.work());
        System.out.println("custom_" + args[0] + "_vector_seconds,"
                + (engine.isVectorised() ? (double) (System.nanoTime() - start) / 1e9 : Double.POSITIVE_INFINITY));
    }
}
