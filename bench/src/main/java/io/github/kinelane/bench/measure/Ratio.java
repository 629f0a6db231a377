package io.github.kinelane.bench.measure;

import java.util.List;

/** A speed ratio with a goal: the time of {@code slower} over that of {@code faster}, times {@code factor}. */
public record Ratio(String name, String what, double goal, int size, String faster, String slower, double factor) {
    public static final int BATCH = 1024;
    public static final int STREAM = 1 << 20;

    public static final List<Ratio> ALL = List.of(
            of("trip_springs_vs_plain", "bodies on springs against a plain loop", 4, "trip-springs", "plain"),
            of("trip_points_vs_plain", "points, array to array, against a plain loop", 1, "trip-points", "plain"),
            of("trip_compose_vs_plain", "pose ≻, array to array, against a plain loop", 1, "trip-compose", "plain"),
            of("trip_fk_vs_joml", "Panda joints to tip poses against JOML", 10, "trip-fk", "joml"),
            new Ratio(
                    "copy_in_vs_arraycopy",
                    "poses in against arraycopy",
                    0.2,
                    BATCH,
                    "poses-in/kinelane",
                    "poses-in/arraycopy",
                    1),
            new Ratio(
                    "copy_out_vs_arraycopy",
                    "poses out against arraycopy",
                    0.35,
                    BATCH,
                    "poses-out/kinelane",
                    "poses-in/arraycopy",
                    1),
            new Ratio(
                    "matrices_in_vs_arraycopy",
                    "4×4 matrices in against arraycopy of poses",
                    0.03,
                    BATCH,
                    "matrices-in/kinelane",
                    "poses-in/arraycopy",
                    1),
            new Ratio(
                    "spheres_vs_per_point",
                    "59 spheres on a Panda against a call for each",
                    2.2,
                    BATCH,
                    "spheres/kinelane-float",
                    "spheres/kinelane-per-point-float",
                    1),
            new Ratio(
                    "point_runs_vs_joml",
                    "points in runs on 64 frames against JOML",
                    4,
                    100_000,
                    "point-runs/kinelane",
                    "point-runs/joml",
                    1),
            new Ratio(
                    "indexed_points_vs_joml",
                    "points on 64 frames at random against JOML",
                    1,
                    100_000,
                    "indexed-points/kinelane",
                    "indexed-points/joml",
                    1),
            of("pose_compose_vs_scalar_ht", "pose ≻ against scalar 3×4 HT", 4, "compose", "flat-ht"),
            of("pose_compose_vs_joml", "pose ≻ against JOML", 7, "compose", "joml"),
            of("pose_invert_vs_scalar_ht", "inverse against scalar 3×4 HT", 3, "invert", "flat-ht"),
            of("points_vs_joml", "one frame, many points, against JOML", 5, "points", "joml"),
            of("full_compose_vs_scalar", "19-lane ≻ against its scalar twin", 5, "full", "kinelane-scalar"),
            of("full_compose_vs_orekit", "19-lane ≻ against Orekit", 35, "full", "orekit"),
            of("fk_vs_joml", "Panda, every link's pose, against JOML", 15, "fk", "joml"),
            // A composition moves three frames' bytes for a copy's two.
            new Ratio(
                    "stream_vs_copy",
                    "bytes a second of 19-lane ≻ against a copy",
                    0.7,
                    STREAM,
                    "full/kinelane",
                    "copy/machine",
                    1.5),
            of("single_vs_joml", "one pose ≻ through Frame against JOML", 0.8, "single", "joml"),
            of("slerp_vs_joml", "slerp against JOML", 5, "slerp", "joml"),
            of("euler_vs_joml", "Euler angles to quaternion against JOML", 8, "euler", "joml"),
            new Ratio(
                    "threads2_speedup",
                    "Panda kinematics, 2 threads against 1",
                    1.7,
                    65_536,
                    "fk/kinelane-2-threads",
                    "fk/kinelane",
                    1),
            new Ratio(
                    "float_vs_double",
                    "19-lane ≻, floats against doubles",
                    1.7,
                    BATCH,
                    "full/kinelane-float",
                    "full/kinelane",
                    1),
            new Ratio(
                    "scene_vs_joml",
                    "a scene's world poses against JOML",
                    2,
                    100_000,
                    "scene/kinelane",
                    "scene/joml",
                    1),
            of("puma_ik_vs_scalar", "closed-form IK against its scalar twin", 4, "puma", "kinelane-scalar"),
            of("ik_vs_scalar", "numerical IK against its scalar twin", 3, "ik", "kinelane-scalar"));

    private static Ratio of(String name, String what, double goal, String job, String other) {
        return new Ratio(name, what, goal, BATCH, job + "/kinelane", job + "/" + other, 1);
    }

    public double value(Timings timings) {
        return factor
                * timings.of(slower, size).median()
                / timings.of(faster, size).median();
    }

    /** The ratio of the two runs' outer percentiles, at its worst or best. */
    public double bound(Timings timings, boolean best) {
        return best
                ? factor
                        * timings.of(slower, size).high()
                        / timings.of(faster, size).low()
                : factor
                        * timings.of(slower, size).low()
                        / timings.of(faster, size).high();
    }
}
