package io.github.kinelane.bench.measure;

import java.util.List;
import java.util.stream.Stream;

/** A speed ratio: the time of {@code slower} over that of {@code faster}, times {@code factor}. */
public record Ratio(String name, String what, int size, String faster, String slower, double factor) {
    public static final int BATCH = 1024;
    public static final int BODIES = 10_000;
    public static final int STREAM = 1 << 20;

    /** Whole programs, against the fastest plain Java that we could write. */
    public static final List<Ratio> PROGRAMS = List.of(
            of("trip_springs_vs_plain", "Bodies on springs, forces through arrays", "trip-springs", "plain"),
            new Ratio(
                    "custom_springs_vs_plain",
                    "Bodies on springs, as a formula",
                    BATCH,
                    "trip-springs/kinelane-custom",
                    "trip-springs/plain",
                    1),
            of("pairs_vs_plain", "Springs between random pairs", "pairs", "plain"),
            new Ratio("rigid_vs_plain", "Rigid bodies in chains", BODIES, "rigid/kinelane", "rigid/plain", 1),
            of("planner_vs_tuned", "A sampling planner", "planner", "tuned"),
            new Ratio(
                    "lookup_vs_plain",
                    "A frame through three moving edges",
                    100_000,
                    "lookup/kinelane",
                    "lookup/plain",
                    1),
            of("trip_fk_vs_plain", "Panda joints to tip poses", "trip-fk", "plain"),
            of("trip_points_vs_plain", "Moving points", "trip-points", "plain"),
            of("trip_compose_vs_plain", "Composing poses once", "trip-compose", "plain"));

    /** The same programs, against code as it is more often written. */
    public static final List<Ratio> USUAL_CODE = List.of(
            of("planner_vs_plain", "A sampling planner, against Math.sin and a table of joints", "planner", "plain"),
            of("trip_fk_vs_joml", "Panda joints to tip poses, against JOML", "trip-fk", "joml"),
            of(
                    "trip_fk_vs_joml_fastmath",
                    "Panda joints to tip poses, against JOML fastmath",
                    "trip-fk",
                    "joml-fastmath"));

    /** On pools, against other code. */
    public static final List<Ratio> KERNELS = List.of(
            of("pose_compose_vs_scalar_ht", "Pose ≻, against flat 3×4 arrays", "compose", "flat-ht"),
            new Ratio(
                    "pose_compose_refreshed_vs_scalar_ht",
                    "The same, with the matrix refreshed",
                    BATCH,
                    "compose/kinelane-refreshed",
                    "compose/flat-ht",
                    1),
            of("pose_compose_vs_joml", "Pose ≻, against JOML", "compose", "joml"),
            of("pose_invert_vs_scalar_ht", "Pose inverse, against flat 3×4 arrays", "invert", "flat-ht"),
            new Ratio(
                    "pose_invert_refreshed_vs_scalar_ht",
                    "The same, with the matrix refreshed",
                    BATCH,
                    "invert/kinelane-refreshed",
                    "invert/flat-ht",
                    1),
            of("full_compose_vs_flat", "≻ with all rates, against flat arrays", "full", "flat-frames"),
            of("full_compose_vs_orekit", "≻ with all rates, against Orekit", "full", "orekit"),
            of("fk_vs_joml", "Panda's link poses (DH), against JOML", "fk", "joml"),
            of("fk_vs_joml_fastmath", "The same, against JOML with fastmath", "fk", "joml-fastmath"),
            new Ratio(
                    "fk_refreshed_vs_joml_fastmath",
                    "The same, with the matrices refreshed too",
                    BATCH,
                    "fk/kinelane-refreshed",
                    "fk/joml-fastmath",
                    1),
            of("fk_urdf_vs_joml", "Panda's link poses (URDF), against JOML", "fk-urdf", "joml"),
            of("fk_urdf_vs_joml_fastmath", "The same, against JOML with fastmath", "fk-urdf", "joml-fastmath"),
            of("slerp_vs_joml", "Slerp, against JOML", "slerp", "joml"),
            of("slerp_vs_joml_fastmath", "The same, against JOML with fastmath", "slerp", "joml-fastmath"),
            of("euler_vs_joml", "Euler angles to quaternion, against JOML", "euler", "joml"),
            of("euler_vs_joml_fastmath", "The same, against JOML with fastmath", "euler", "joml-fastmath"),
            of("points_vs_joml", "One frame, many points, against JOML", "points", "joml"),
            new Ratio(
                    "point_runs_vs_joml",
                    "Points in runs on 64 frames, against JOML",
                    100_000,
                    "point-runs/kinelane",
                    "point-runs/joml",
                    1),
            new Ratio(
                    "indexed_points_vs_joml",
                    "Points on 64 frames at random, against JOML",
                    100_000,
                    "indexed-points/kinelane",
                    "indexed-points/joml",
                    1),
            new Ratio(
                    "scene_vs_joml", "A scene's world poses, against JOML", 100_000, "scene/kinelane", "scene/joml", 1),
            of("single_vs_joml", "One pose ≻ through Frame, against JOML", "single", "joml"));

    /** Against a bare copy, or against another way of using the library. */
    public static final List<Ratio> CHOICES = List.of(
            new Ratio(
                    "copy_in_vs_arraycopy",
                    "Poses into a pool, against arraycopy",
                    BATCH,
                    "poses-in/kinelane",
                    "poses-in/arraycopy",
                    1),
            new Ratio(
                    "copy_out_vs_arraycopy",
                    "Poses out of a pool, against arraycopy",
                    BATCH,
                    "poses-out/kinelane",
                    "poses-in/arraycopy",
                    1),
            new Ratio(
                    "matrices_in_vs_arraycopy",
                    "4×4 matrices in, against arraycopy of poses",
                    BATCH,
                    "matrices-in/kinelane",
                    "poses-in/arraycopy",
                    1),
            // A composition moves three frames' bytes for a copy's two.
            new Ratio(
                    "stream_vs_copy",
                    "Bytes a second of ≻ with all rates, against a copy",
                    STREAM,
                    "full/kinelane",
                    "copy/machine",
                    1.5),
            new Ratio(
                    "spheres_vs_per_point",
                    "59 spheres on a Panda, against a call for each",
                    BATCH,
                    "spheres/kinelane-float",
                    "spheres/kinelane-per-point-float",
                    1),
            new Ratio(
                    "custom_compose_vs_builtin",
                    "Pose ≻ as your own formula, against the built-in",
                    BATCH,
                    "compose/kinelane-custom",
                    "compose/kinelane",
                    1),
            new Ratio(
                    "custom_clearance_vs_calls",
                    "Clearance as a formula, against calls and a SIMD loop",
                    BATCH,
                    "clearance/kinelane-custom-float",
                    "clearance/kinelane-calls-float",
                    1),
            new Ratio(
                    "gradient_vs_cost",
                    "The planner's cost with its gradient, against the cost alone",
                    BATCH,
                    "state-cost/kinelane-with-gradient",
                    "state-cost/kinelane",
                    1),
            new Ratio(
                    "verlet_vs_step",
                    "Bodies on springs by Verlet, against step",
                    BATCH,
                    "verlet-springs/kinelane",
                    "trip-springs/kinelane",
                    1),
            of("full_compose_vs_scalar", "≻ with all rates, against the scalar back end", "full", "kinelane-scalar"),
            of("puma_ik_vs_scalar", "Closed-form IK, against the scalar back end", "puma", "kinelane-scalar"),
            new Ratio(
                    "ik_calibrated_vs_ideal",
                    "A calibrated UR5's eight solutions, against an ideal one's",
                    BATCH,
                    "ur5-calibrated/kinelane",
                    "ur5/kinelane",
                    1),
            of("ik_vs_scalar", "Numerical IK, against the scalar back end", "ik", "kinelane-scalar"),
            new Ratio(
                    "float_vs_double",
                    "≻ with all rates, floats against doubles",
                    BATCH,
                    "full/kinelane-float",
                    "full/kinelane",
                    1),
            new Ratio(
                    "threads2_speedup",
                    "Panda's link poses, two threads against one",
                    65_536,
                    "fk/kinelane-2-threads",
                    "fk/kinelane",
                    1));

    public static final List<Ratio> ALL = Stream.of(PROGRAMS, USUAL_CODE, KERNELS, CHOICES)
            .flatMap(List::stream)
            .toList();

    private static Ratio of(String name, String what, String job, String other) {
        return new Ratio(name, what, BATCH, job + "/kinelane", job + "/" + other, 1);
    }

    /** The two sides' times under some options. */
    public Measured in(Timings timings, Jvm jvm) {
        return new Measured(timings.of(faster, size, jvm), timings.of(slower, size, jvm), factor);
    }

    /** Its bounds are the ratios of the two sides' outer percentiles. */
    public record Measured(Timing own, Timing other, double factor) {
        public double value() {
            return factor * other.median() / own.median();
        }

        public double worst() {
            return factor * other.low() / own.high();
        }

        public double best() {
            return factor * other.high() / own.low();
        }

        public boolean isSettled() {
            return own.settled() && other.settled();
        }
    }
}
