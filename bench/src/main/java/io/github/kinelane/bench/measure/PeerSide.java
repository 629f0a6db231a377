package io.github.kinelane.bench.measure;

import io.github.kinelane.JointPool;
import io.github.kinelane.Kinelane;
import io.github.kinelane.Order;
import io.github.kinelane.Part;
import io.github.kinelane.Pool;
import io.github.kinelane.Precision;
import io.github.kinelane.Robot;
import io.github.kinelane.RobotBatch;
import io.github.kinelane.RowPool;
import io.github.kinelane.custom.Binding;
import io.github.kinelane.custom.Joints;
import io.github.kinelane.custom.Kernel;
import io.github.kinelane.custom.Kernels;
import io.github.kinelane.custom.Loads;
import io.github.kinelane.custom.Row;
import io.github.kinelane.custom.Scalar;
import io.github.kinelane.io.Robots;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * Kinelane's side of {@code scripts/compare-peers}. It takes a job and a robot's file, and then times a slice for each
 * line of its input. It first prints the seconds that it took to reach full speed, and what it computes for a state
 * that the peers share.
 */
public final class PeerSide {
    private static final int SIZE = 1024;
    private static final long SLICE_NANOS = 20_000_000;
    private static final double DT = 0.002;

    private PeerSide() {}

    public static void main(String[] args) throws IOException {
        long start = System.nanoTime();
        Kinelane engine = Kinelane.create();
        Robot fixed = Robots.read(Path.of(args[1]));
        Robot robot = args[0].equals("step") ? fixed.withFloatingBase("base") : fixed;
        RobotBatch batch = robot.batch(SIZE)
                .order(args[0].equals("kinematics") ? Order.POSE : Order.VELOCITY)
                .build();
        int inputs = robot.inputs().size();
        double[] state = new double[batch.joints().width()];
        Arrays.setAll(state, k -> Math.sin(k + 1));
        for (int item = 0; item < SIZE; item++) {
            batch.joints().set(item, state);
        }
        RowPool efforts = RowPool.allocate(SIZE, inputs, Precision.DOUBLE);
        JointPool next = JointPool.allocate(robot, SIZE, Order.VELOCITY, Precision.DOUBLE);
        RowPool accelerations = RowPool.allocate(SIZE, inputs, Precision.DOUBLE);
        Runnable work;
        Pool result;
        if (args[0].equals("kinematics")) {
            work = () -> engine.forward(batch);
            result = batch.link(robot.inputs().get(inputs - 1).childLink()).part(Part.POSITION);
        } else {
            boolean steps = args[0].equals("step");
            result = steps ? next.velocities() : accelerations;
            Binding binding = dynamics(robot, steps)
                    .bind()
                    .set("joints", batch.joints())
                    .set("efforts", efforts)
                    .set("out", steps ? next : accelerations);
            work = () -> binding.run(engine);
        }
        do {
            work.run();
        } while (!engine.isVectorised() && System.nanoTime() - start < TimeUnit.MINUTES.toNanos(3));
        System.out.println((double) (System.nanoTime() - start) / 1e9);
        System.out.println(
                Arrays.stream(result.get(0, new double[result.width()])).sum());
        BufferedReader turns = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        while (turns.readLine() != null) {
            System.out.println(slice(work));
        }
    }

    private static Kernel dynamics(Robot robot, boolean steps) {
        return Kernels.compile(f -> {
            Joints joints = f.joints("joints", robot);
            Loads loads =
                    Loads.of(robot).efforts(f.row("efforts", robot.inputs().size()));
            if (steps) {
                f.write("out", joints.step(loads, Scalar.of(DT)));
            } else {
                f.write("out", Row.of(joints.accelerated(loads).accelerations()));
            }
        });
    }

    /** Nanoseconds an item. */
    private static double slice(Runnable work) {
        work.run();
        long start = System.nanoTime();
        int calls = 0;
        for (; System.nanoTime() - start < SLICE_NANOS; calls++) {
            work.run();
        }
        return (double) (System.nanoTime() - start) / calls / SIZE;
    }
}
