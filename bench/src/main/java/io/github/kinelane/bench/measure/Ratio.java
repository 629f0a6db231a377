package io.github.kinelane.bench.measure;

import io.github.kinelane.bench.work.Workloads;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A speed ratio: the time of the fastest rival over that of our own side, times {@code factor}.
 *
 * @param group ratios of one group are measured in one fork
 * @param sides our own side, and then its rivals
 */
public record Ratio(String name, String what, String group, List<Side> sides, double factor) {
    public static final int BATCH = 1024;
    public static final int STREAM = 1 << 20;
    private static final int BODIES = 10_000;
    private static final int MANY = 100_000;

    /** Whole programs, against the fastest plain Java that we could write. */
    public static final List<Ratio> PROGRAMS = List.of(
            of(
                    "trip_springs_vs_plain",
                    "Bodies on springs, forces through arrays",
                    "trip-springs/kinelane",
                    "plain",
                    "lanes"),
            of(
                    "custom_springs_vs_plain",
                    "Bodies on springs, as a formula",
                    "trip-springs/kinelane-custom",
                    "plain",
                    "lanes"),
            of("pairs_vs_plain", "Springs between random pairs", "pairs/kinelane", "plain"),
            of("pairs_in_pool_vs_plain", "The same, with the bodies in a pool", "pairs/kinelane-pool", "plain"),
            of("rigid_vs_plain", "Rigid bodies in chains", BODIES, "rigid/kinelane", "plain", "lanes"),
            of("arms_vs_plain", "UR5 arms under PD control, with dynamics", 4096, "arms/kinelane-float", "plain-float"),
            of("crowd_vs_plain", "Bones of a crowd, from two clips", 60_000, "crowd/kinelane-float", "plain-float"),
            of("skin_vs_plain", "Skinned vertices", 128_000, "skin/kinelane-float", "plain-float"),
            of("cloth_vs_plain", "Particles of a cloth", 128 * 128, "cloth/kinelane-float", "plain-float"),
            of("planner_vs_tuned", "A sampling planner", "planner/kinelane", "tuned", "lanes"),
            of("lookup_vs_plain", "A frame through three moving edges", MANY, "lookup/kinelane", "plain", "lanes"),
            of("trip_fk_vs_plain", "Panda joints to tip poses", "trip-fk/kinelane", "plain", "lanes"),
            of("trip_points_vs_plain", "Moving points", "trip-points/kinelane", "plain"),
            of("trip_compose_vs_plain", "Composing poses once", "trip-compose/kinelane", "plain"));

    /** The same programs, against code as it is more often written. */
    public static final List<Ratio> USUAL_CODE = List.of(
            of(
                    "planner_vs_plain",
                    "A sampling planner, against Math.sin and a table of joints",
                    "planner/kinelane",
                    "plain"),
            of("trip_fk_vs_joml", "Panda joints to tip poses, against JOML", "trip-fk/kinelane", "joml"),
            of(
                    "trip_fk_vs_joml_fastmath",
                    "Panda joints to tip poses, against JOML fastmath",
                    "trip-fk/kinelane",
                    "joml-fastmath"));

    /** On pools, against other code. */
    public static final List<Ratio> KERNELS = List.of(
            of("pose_compose_vs_scalar_ht", "Pose ≻, against flat 3×4 arrays", "compose/kinelane", "flat-ht"),
            of(
                    "pose_compose_refreshed_vs_scalar_ht",
                    "The same, with the matrix refreshed",
                    "compose/kinelane-refreshed",
                    "flat-ht"),
            of("pose_compose_vs_joml", "Pose ≻, against JOML", "compose/kinelane", "joml"),
            of("pose_invert_vs_scalar_ht", "Pose inverse, against flat 3×4 arrays", "invert/kinelane", "flat-ht"),
            of(
                    "pose_invert_refreshed_vs_scalar_ht",
                    "The same, with the matrix refreshed",
                    "invert/kinelane-refreshed",
                    "flat-ht"),
            of("full_compose_vs_flat", "≻ with all rates, against flat arrays", "full/kinelane", "flat-frames"),
            of("full_compose_vs_orekit", "≻ with all rates, against Orekit", "full/kinelane", "orekit"),
            of("fk_vs_flat", "Panda's link poses (DH), against flat arrays", "fk/kinelane", "flat-ht"),
            of("fk_vs_joml", "The same, against JOML", "fk/kinelane", "joml"),
            of("fk_vs_joml_fastmath", "The same, against JOML with fastmath", "fk/kinelane", "joml-fastmath"),
            of(
                    "fk_refreshed_vs_flat",
                    "With the matrices refreshed, against flat arrays",
                    "fk/kinelane-refreshed",
                    "flat-ht"),
            of(
                    "fk_refreshed_vs_joml_fastmath",
                    "The same, against JOML with fastmath",
                    "fk/kinelane-refreshed",
                    "joml-fastmath"),
            of("fk_urdf_vs_flat", "Panda's link poses (URDF), against flat arrays", "fk-urdf/kinelane", "flat-ht"),
            of("fk_urdf_vs_joml", "The same, against JOML", "fk-urdf/kinelane", "joml"),
            of("fk_urdf_vs_joml_fastmath", "The same, against JOML with fastmath", "fk-urdf/kinelane", "joml-fastmath"),
            of("slerp_vs_flat", "Slerp, against flat arrays", "slerp/kinelane", "flat"),
            of("slerp_vs_joml", "The same, against JOML", "slerp/kinelane", "joml"),
            of("slerp_vs_joml_fastmath", "The same, against JOML with fastmath", "slerp/kinelane", "joml-fastmath"),
            of("euler_vs_flat", "Euler angles to quaternion, against flat arrays", "euler/kinelane", "flat"),
            of("euler_vs_joml", "The same, against JOML", "euler/kinelane", "joml"),
            of("euler_vs_joml_fastmath", "The same, against JOML with fastmath", "euler/kinelane", "joml-fastmath"),
            of("points_vs_flat", "One frame, many points, against flat arrays", "points/kinelane", "flat-ht"),
            of("points_vs_joml", "The same, against JOML", "points/kinelane", "joml"),
            of(
                    "point_runs_vs_flat",
                    "Points in runs on 64 frames, against flat arrays",
                    MANY,
                    "point-runs/kinelane",
                    "flat-ht"),
            of("point_runs_vs_joml", "The same, against JOML", MANY, "point-runs/kinelane", "joml"),
            of(
                    "indexed_points_vs_flat",
                    "Points on 64 frames at random, against flat arrays",
                    MANY,
                    "indexed-points/kinelane",
                    "flat-ht"),
            of("indexed_points_vs_joml", "The same, against JOML", MANY, "indexed-points/kinelane", "joml"),
            of("scene_vs_flat", "A scene's world poses, against flat arrays", MANY, "scene/kinelane", "flat-ht"),
            of("scene_vs_joml", "The same, against JOML", MANY, "scene/kinelane", "joml"),
            of("single_vs_flat", "One pose ≻ through Frame, against flat arrays", "single/kinelane", "compose/flat-ht"),
            of("single_vs_joml", "The same, against JOML", "single/kinelane", "compose/joml"));

    /** Against a bare copy, or against another way of using the library. */
    public static final List<Ratio> CHOICES = List.of(
            of("copy_in_vs_arraycopy", "Poses into a pool, against arraycopy", "poses-in/kinelane", "arraycopy"),
            of(
                    "copy_out_vs_arraycopy",
                    "Poses out of a pool, against arraycopy",
                    "poses-out/kinelane",
                    "poses-in/arraycopy"),
            of(
                    "matrices_in_vs_arraycopy",
                    "4×4 matrices in, against arraycopy of poses",
                    "matrices-in/kinelane",
                    "poses-in/arraycopy"),
            // A composition moves three frames' bytes for a copy's two.
            of(
                            "stream_vs_copy",
                            "Bytes a second of ≻ with all rates, against a copy",
                            STREAM,
                            "full/kinelane",
                            "copy/machine")
                    .times(1.5),
            of(
                    "spheres_vs_per_point",
                    "59 spheres on a Panda, against a call for each",
                    "spheres/kinelane-float",
                    "kinelane-per-point-float"),
            of(
                    "custom_compose_vs_builtin",
                    "Pose ≻ as your own formula, against the built-in",
                    "compose/kinelane-custom",
                    "kinelane"),
            of(
                    "custom_clearance_vs_calls",
                    "Clearance as a formula, against calls and a SIMD loop",
                    "clearance/kinelane-custom-float",
                    "kinelane-calls-float"),
            of(
                    "gradient_vs_cost",
                    "The planner's cost with its gradient, against the cost alone",
                    "state-cost/kinelane-with-gradient",
                    "kinelane"),
            of(
                    "verlet_vs_step",
                    "Bodies on springs by Verlet, against step",
                    "verlet-springs/kinelane",
                    "trip-springs/kinelane"),
            of(
                    "full_compose_vs_scalar",
                    "≻ with all rates, against the scalar back end",
                    "full/kinelane",
                    "kinelane-scalar"),
            of("puma_ik_vs_scalar", "Closed-form IK, against the scalar back end", "puma/kinelane", "kinelane-scalar"),
            of(
                    "ik_calibrated_vs_ideal",
                    "A calibrated UR5's eight solutions, against an ideal one's",
                    "ur5-calibrated/kinelane",
                    "ur5/kinelane"),
            of("ik_vs_scalar", "Numerical IK, against the scalar back end", "ik/kinelane", "kinelane-scalar"),
            of("float_vs_double", "≻ with all rates, floats against doubles", "full/kinelane-float", "kinelane"),
            of(
                    "threads2_speedup",
                    "Panda's link poses, two threads against one",
                    65_536,
                    "fk/kinelane-2-threads",
                    "kinelane"));

    /** All but those of the {@link Comparison}. */
    public static final List<Ratio> LIBRARY = Stream.of(PROGRAMS, USUAL_CODE, KERNELS, CHOICES)
            .flatMap(List::stream)
            .toList();

    private static Ratio of(String name, String what, String own, String... rivals) {
        return of(name, what, BATCH, own, rivals);
    }

    /** A rival that names no job has that of our own side. */
    private static Ratio of(String name, String what, int size, String own, String... rivals) {
        List<Side> sides = Stream.concat(Stream.of(own), Arrays.stream(rivals))
                .map(side -> new Side(side.contains("/") ? side : Workloads.job(own) + "/" + side, size))
                .toList();
        return new Ratio(name, what, Workloads.job(sides.get(1).name()) + size, sides, 1);
    }

    private Ratio times(double scale) {
        return new Ratio(name, what, group, sides, scale);
    }

    public Side own() {
        return sides.get(0);
    }
}
