package io.github.kinelane.bench.work;

import io.github.kinelane.Frame;
import io.github.kinelane.Robot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.joml.Matrix4x3d;
import org.joml.Quaterniond;
import org.joml.Vector3d;

/** JOML, with destination arguments so that it allocates nothing, and with its fused multiply-adds turned on. */
final class JomlWork {
    private JomlWork() {}

    static void register(Map<String, IntFunction<Workload>> all) {
        all.put("compose/joml", JomlWork::compose);
        all.put("invert/joml", JomlWork::invert);
        all.put("points/joml", JomlWork::points);
        // The same code under the second name gets a JVM with joml.fastmath set.
        for (String name : List.of("/joml", "/joml-fastmath")) {
            all.put("fk" + name, size -> forward(Data.panda(), size));
            all.put("fk-urdf" + name, size -> forward(Data.urdfPanda(), size));
            all.put("trip-fk" + name, JomlWork::tips);
            all.put("slerp" + name, JomlWork::slerp);
            all.put("euler" + name, JomlWork::euler);
        }
        all.put("point-runs/joml", JomlWork::runs);
        all.put("indexed-points/joml", JomlWork::indexed);

        all.put("scene/joml", JomlWork::scene);
    }

    private static Quaterniond quaternion(Frame pose) {
        double[] q = pose.getQuaternionWxyz(new double[4]);
        return new Quaterniond(q[1], q[2], q[3], q[0]);
    }

    /** Built in a way that tells JOML that the matrix is orthonormal. */
    private static Matrix4x3d matrix(Frame pose) {
        return new Matrix4x3d()
                .rotation(quaternion(pose))
                .setTranslation(new Vector3d(pose.getPosition(new double[3])));
    }

    private static Matrix4x3d[] matrices(int stream, int size) {
        return Data.array(size, Matrix4x3d[]::new, k -> matrix(Data.pose(stream, k)));
    }

    private static Matrix4x3d[] identities(int size) {
        return Data.array(size, Matrix4x3d[]::new, k -> new Matrix4x3d());
    }

    private static Workload compose(int size) {
        Matrix4x3d[] children = matrices(Data.CHILDREN, size);
        Matrix4x3d[] parents = matrices(Data.PARENTS, size);
        Matrix4x3d[] out = identities(size);
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        parents[k].mul(children[k], out[k]);
                    }
                },
                k -> out[k].get(new double[12]));
    }

    private static Workload invert(int size) {
        Matrix4x3d[] transforms = matrices(Data.CHILDREN, size);
        Matrix4x3d[] out = identities(size);
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        transforms[k].invert(out[k]);
                    }
                },
                k -> out[k].get(new double[12]));
    }

    private static Workload points(int size) {
        Matrix4x3d transform = matrix(Data.pose(Data.PARENTS, 0));
        Vector3d[] points = Data.array(size, Vector3d[]::new, k -> new Vector3d(Data.point(k)));
        Vector3d[] out = Data.array(size, Vector3d[]::new, k -> new Vector3d());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        transform.transformPosition(points[k], out[k]);
                    }
                },
                k -> new double[] {out[k].x, out[k].y, out[k].z});
    }

    private static Workload forward(Robot robot, int size) {
        Matrix4x3d[] origins = robot.joints().stream()
                .limit(7)
                .map(joint -> matrix(joint.origin()))
                .toArray(Matrix4x3d[]::new);
        double[][] joints = Data.array(size, double[][]::new, k -> Data.joints(robot, k));
        Matrix4x3d[][] links = Data.array(size, Matrix4x3d[][]::new, k -> identities(origins.length));
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        Matrix4x3d parent = origins[0].rotateZ(joints[k][0], links[k][0]);
                        for (int joint = 1; joint < origins.length; joint++) {
                            parent = parent.mul(origins[joint], links[k][joint]).rotateZ(joints[k][joint]);
                        }
                    }
                },
                k -> Arrays.stream(links[k])
                        .flatMapToDouble(link -> Arrays.stream(link.get(new double[12])))
                        .toArray());
    }

    private static Workload tips(int size) {
        Robot robot = Data.panda();
        Matrix4x3d[] origins =
                robot.joints().stream().map(joint -> matrix(joint.origin())).toArray(Matrix4x3d[]::new);
        double[] joints = Data.flat(size, k -> Data.joints(robot, k));
        double[] tips = new double[12 * size];
        Matrix4x3d link = new Matrix4x3d();
        return new Workload(
                () -> {
                    for (int k = 0, at = 0; k < size; k++) {
                        origins[0].rotateZ(joints[at++], link);
                        for (int joint = 1; joint < origins.length; joint++) {
                            link.mul(origins[joint]).rotateZ(joints[at++]);
                        }
                        link.get(tips, 12 * k);
                    }
                },
                Data.items(tips, 12));
    }

    /** The loop knows where each run ends, and so reads no index. */
    private static Workload runs(int size) {
        Matrix4x3d[] transforms = matrices(Data.PARENTS, Data.FEW_FRAMES);
        int[] ends = new int[Data.FEW_FRAMES];
        int[] owners = Data.owners(size, true);
        IntStream.range(0, size).forEach(k -> ends[owners[k]] = k + 1);
        Vector3d[] points = Data.array(size, Vector3d[]::new, k -> new Vector3d(Data.point(k)));
        Vector3d[] out = Data.array(size, Vector3d[]::new, k -> new Vector3d());
        return new Workload(
                () -> {
                    for (int run = 0, k = 0; run < ends.length; run++) {
                        Matrix4x3d transform = transforms[run];
                        for (int end = ends[run]; k < end; k++) {
                            transform.transformPosition(points[k], out[k]);
                        }
                    }
                },
                k -> new double[] {out[k].x, out[k].y, out[k].z});
    }

    private static Workload indexed(int size) {
        Matrix4x3d[] transforms = matrices(Data.PARENTS, Data.FEW_FRAMES);
        int[] owners = Data.owners(size, false);
        Vector3d[] points = Data.array(size, Vector3d[]::new, k -> new Vector3d(Data.point(k)));
        Vector3d[] out = Data.array(size, Vector3d[]::new, k -> new Vector3d());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        transforms[owners[k]].transformPosition(points[k], out[k]);
                    }
                },
                k -> new double[] {out[k].x, out[k].y, out[k].z});
    }

    private static Workload slerp(int size) {
        Quaterniond[] starts = Data.array(size, Quaterniond[]::new, k -> quaternion(Data.pose(Data.CHILDREN, k)));
        Quaterniond[] ends = Data.array(size, Quaterniond[]::new, k -> quaternion(Data.pose(Data.PARENTS, k)));
        double[] fractions =
                IntStream.range(0, size).mapToDouble(Data::fraction).toArray();
        Quaterniond[] out = Data.array(size, Quaterniond[]::new, k -> new Quaterniond());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        starts[k].slerp(ends[k], fractions[k], out[k]);
                    }
                },
                k -> Data.rotation(out[k].w, out[k].x, out[k].y, out[k].z));
    }

    private static Workload euler(int size) {
        Vector3d[] angles = Data.array(size, Vector3d[]::new, k -> new Vector3d(Data.angles(k)));
        Quaterniond[] out = Data.array(size, Quaterniond[]::new, k -> new Quaterniond());
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        out[k].rotationZYX(angles[k].x, angles[k].y, angles[k].z);
                    }
                },
                k -> Data.rotation(out[k].w, out[k].x, out[k].y, out[k].z));
    }

    private static Workload scene(int size) {
        int[] parents = Data.forest(size);
        Matrix4x3d[] locals = matrices(Data.CHILDREN, size);
        Matrix4x3d[] worlds = identities(size);
        return new Workload(
                () -> {
                    for (int k = 0; k < size; k++) {
                        if (parents[k] < 0) {
                            worlds[k].set(locals[k]);
                        } else {
                            worlds[parents[k]].mul(locals[k], worlds[k]);
                        }
                    }
                },
                k -> worlds[k].get(new double[12]));
    }
}
